// Puts markers on the instructions, through which a debugger follows the source in optimised code.
//
//     n = 5;              [statement]             %n = copy 5
//     print twice(n);     [statement: n is %n]
//                         [between: n is %n]      %r = call @twice(%n)
//                         [resume: n is %n]       print line %r
//
// Where the locals are kept in memory, a debugger finds them without help. Only results and failed checks are marked
// then.
#include "lowering.hpp"

namespace triad::ir {
namespace {

using facts::PointKind;

/// This bounds the size of a marker. The variables that were declared last are preferred.
constexpr std::size_t mostBindings = 64;

bool isInScope(Span place, Span scope) {
    return scope.begin <= place.begin && place.begin < scope.end;
}

} // namespace

void FunctionLowering::track(LocalId local, const Place& place) {
    if (local && lowering_.module.marksStatements) {
        tracked_.emplace_back(local, place);
    }
}

void FunctionLowering::bind(LocalId local, const Place& place, std::vector<Binding>& bindings) const {
    if (!place.holder) {
        bindings.push_back({.local = local, .part = facts::Part::Address, .value = place.base});
        return;
    }
    Register word = place.holder;
    for (std::int64_t offset = 0; offset < lowering_.layout.sizeOf(place.type);
         offset += target_.wordSize, ++word.index) {
        bindings.push_back({.local = local, .offset = static_cast<std::uint32_t>(offset), .value = word});
    }
}

LocalId FunctionLowering::madeUpLocal(std::string_view name) {
    LocalId& local = lowering_.madeUpLocals[name];
    if (!local) {
        local = lowering_.module.locals.add({std::string(name), "int"});
    }
    return local;
}

Marker FunctionLowering::markerHere(PointKind kind) const {
    Marker marker{kind, builder_.span()};
    for (auto each = tracked_.rbegin(); each != tracked_.rend() && marker.bindings.size() < mostBindings; ++each) {
        if (isInScope(marker.span, lowering_.module.locals[each->first].scope)) {
            bind(each->first, each->second, marker.bindings);
        }
    }
    return marker;
}

void FunctionLowering::mark(PointKind kind) {
    if (lowering_.module.marksStatements && builder_.span()) {
        builder_.mark(markerHere(kind));
    }
}

/// A frontend may turn one statement of the source into several.
void FunctionLowering::markStatement(Span span) {
    if (span && span != lastMarkedStatement_) {
        const bool startsRound = std::exchange(isRoundNext_, false);
        mark(!lastMarkedStatement_ && source_.span ? PointKind::Entry
             : startsRound                         ? PointKind::Round
                                                   : PointKind::Statement);
        lastMarkedStatement_ = span;
    }
}

/// Each result has a local of its own, as several may have one type.
void FunctionLowering::markReturn(const Operands& words) {
    if (!lowering_.addsMarkers || !source_.span || source_.results.empty()) {
        return;
    }
    Marker marker = markerHere(PointKind::Leave);
    const Value* word = words.begin();
    auto inMemory = resultsInMemory_.begin();
    for (std::size_t position = 0; position < source_.results.size(); ++position) {
        const ast::TypeId type = source_.results[position];
        if (position == resultLocals_.size()) {
            resultLocals_.push_back(
                lowering_.module.locals.add({std::string(facts::resultName), lowering_.describe(type)}));
        }
        const auto bindNext = [&](std::int64_t offset, bool isByte) {
            marker.bindings.push_back({.local = resultLocals_[position],
                                       .offset = static_cast<std::uint32_t>(offset),
                                       .part = isByte ? facts::Part::Byte : facts::Part::Word,
                                       .value = *word++});
        };
        if (lowering_.travelsInMemory(type)) {
            bind(resultLocals_[position], *inMemory++, marker.bindings);
        } else if (isAggregate(type)) {
            std::ranges::for_each(lowering_.piecesOf(type),
                                  [&](Piece piece) { bindNext(piece.offset, lowering_.layout.isByte(piece.type)); });
        } else {
            for (std::int64_t index = 0; index < lowering_.layout.wordCountOf(type); ++index) {
                bindNext(index * target_.wordSize, false);
            }
        }
    }
    builder_.mark(std::move(marker));
}

/// A check is one unsigned comparison with the length, and one of its two ways ends in the fault. Nothing reads the
/// index on that way, so it is bound at the comparison too. The backend then sees that it is still in the same place.
void FunctionLowering::markBoundsChecks() {
    for (Block& block : function_.blocks) {
        Instruction& check = block.terminator();
        if (check.opcode != Opcode::Branch ||
            (check.condition != Condition::Below && check.condition != Condition::AboveOrEqual)) {
            continue;
        }
        Instruction& trap = function_[block.successors[check.condition == Condition::Below ? 1 : 0]].instructions[0];
        if (trap.opcode != Opcode::Trap || trap.fault != Fault::IndexOutOfRange || !trap.span) {
            continue;
        }
        std::vector<Binding> compared{{.local = madeUpLocal(".index"), .value = check.operands[0]},
                                      {.local = madeUpLocal(".length"), .value = check.operands[1]}};
        if (std::ranges::count(checksOfAddresses_, check.span) > 0) {
            compared[1].adjustments = {{facts::Adjustment::Operation::Add, -1}};
        }
        check.markers.push_back(
            {.kind = PointKind::Between, .span = check.span, .bindings = compared, .isOfCheck = true});
        trap.markers.push_back({.kind = PointKind::Fault, .span = trap.span, .bindings = compared});
    }
}

} // namespace triad::ir
