// A `long` is read a word at a time. If a handler changes it between the two, the reader gets half of the old value and
// half of the new: 0x0000FFFF going up by one may be read as 0x0001FFFF. That is called a torn read.
//
// First this collects the globals, and the members of them, that handlers write by name. Then it follows the main
// program from its start, as an abstract interpreter whose only state is whether interrupts may be enabled. A function
// is walked once for each state in which it is called, and again until the states at its labels stop changing.
//
// What is reached through a pointer is not followed, so the warning can miss a read.
#include "torn_reads.hpp"

#include "triad/ast/children.hpp"
#include "triad/ast/internal/layout.hpp"
#include "triad/support/limits.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <set>
#include <utility>

namespace triad::ast {
namespace {

/// A global, and the fields that lead to a part of it. All elements of an array count as one.
struct AccessPath {
    VariableId global;
    std::vector<std::uint32_t> fields;

    bool overlaps(const AccessPath& other) const {
        const auto [own, others] = std::ranges::mismatch(fields, other.fields);
        return global == other.global && (own == fields.end() || others == other.fields.end());
    }
};

std::optional<AccessPath> pathOf(const Program& program, ExpressionId place) {
    const Expression::Node& node = program[place].node;
    if (const auto* index = std::get_if<Index>(&node)) {
        return pathOf(program, index->array);
    }
    if (const auto* member = std::get_if<Member>(&node)) {
        std::optional<AccessPath> path = pathOf(program, member->record);
        if (path) {
            path->fields.push_back(program.types.recordOf(program[member->record].type).isUnion ? 0 : member->field);
        }
        return path;
    }
    const auto* use = std::get_if<VariableUse>(&node);
    const bool isGlobal = use != nullptr && program.variables[use->variable].storage != Storage::Local;
    return isGlobal ? std::optional(AccessPath{use->variable}) : std::nullopt;
}

struct HandlerWrite {
    AccessPath path;
    FunctionId handler;
    Span span;
};
using HandlerWrites = std::multimap<VariableId, HandlerWrite>;

std::set<FunctionId> findFunctionValues(const Program& program) {
    std::set<FunctionId> functions;
    for (const Expression& expression : program.expressions) {
        if (const auto* value = std::get_if<FunctionValue>(&expression.node)) {
            functions.insert(value->function);
        }
    }
    return functions;
}

/// Follows direct calls from each handler.
class WriteFinder {
public:
    explicit WriteFinder(const Program& program) : program_(program) {}

    HandlerWrites run() {
        for (const FunctionId id : program_.functions.ids()) {
            if (program_.functions[id].interruptLine) {
                handler_ = id;
                worklist_ = {id};
            }
            while (!worklist_.empty()) {
                const FunctionId next = worklist_.back();
                worklist_.pop_back();
                visit(program_.functions[next].body);
            }
        }
        return std::move(writes_);
    }

private:
    void visit(StatementId id) {
        forEachChild(program_[id].node, [&](auto child) { visit(child); });
    }

    void visit(ExpressionId id) {
        const Expression::Node& node = program_[id].node;
        if (const auto* call = std::get_if<Call>(&node); call != nullptr && reached_.insert(call->function).second) {
            worklist_.push_back(call->function);
        }
        const auto* assignment = std::get_if<Assign>(&node);
        const auto* change = std::get_if<Update>(&node);
        if (assignment != nullptr || change != nullptr) {
            if (const auto path = pathOf(program_, assignment != nullptr ? assignment->place : change->place)) {
                writes_.emplace(path->global, HandlerWrite{*path, handler_, program_[id].span});
            }
        }
        forEachChild(node, [&](auto child) { visit(child); });
    }

    const Program& program_;
    FunctionId handler_;
    std::vector<FunctionId> worklist_;
    std::set<FunctionId> reached_;
    HandlerWrites writes_;
};

struct InterruptState {
    bool isReached = false;
    bool mayBeEnabled = false; ///< once every critical section has been left
    int depth = 0;             ///< of the critical sections that are sure to be open

    auto operator<=>(const InterruptState&) const = default;

    /// What holds where two paths meet. This only ever goes towards "may be interrupted", so the iteration ends.
    InterruptState joined(InterruptState other) const {
        if (!isReached || !other.isReached) {
            return isReached ? *this : other;
        }
        return {true, mayBeEnabled || other.mayBeEnabled, std::min(depth, other.depth)};
    }
};

class MainProgramWalk {
public:
    MainProgramWalk(const Program& program, HandlerWrites writes, Diagnostics& diagnostics)
        : program_(program), layout_(program.types, program.width, 1), writes_(std::move(writes)),
          functionValues_(findFunctionValues(program)), diagnostics_(diagnostics) {}

    void run() { afterCallOf(program_.entry, {.isReached = true}); }

private:
    /// Where jumps lead. A label may have both kinds.
    enum class Point : std::uint8_t { Start, End };
    struct Frame {
        std::map<std::pair<LabelId, Point>, InterruptState> arrivals;
        InterruptState onReturn;
        bool hasChanged = true;
    };

    /// A recursive call, or one that is nested too deeply for the stack, is taken to change nothing.
    InterruptState afterCallOf(FunctionId id, InterruptState before) {
        constexpr int deepestCall = 50;
        constexpr int deepestSection = 8;
        const Function& function = program_.functions[id];
        if (function.role != FunctionRole::Ordinary) {
            const int step = function.role == FunctionRole::EntersCriticalSection ? 1 : -1;
            return {before.isReached, before.mayBeEnabled, std::clamp(before.depth + step, 0, deepestSection)};
        }
        const auto [summary, isNew] = summaries_.try_emplace({id, before}, before);
        if (!isNew || !before.isReached || callDepth_ == deepestCall ||
            program_[function.body].height > limits::nesting) {
            return summary->second;
        }
        Frame outer = std::exchange(frame_, {});
        ++callDepth_;
        while (std::exchange(frame_.hasChanged, false)) {
            state_ = before;
            visit(function.body);
        }
        --callDepth_;
        return summary->second = std::exchange(frame_, std::move(outer)).onReturn.joined(state_);
    }

    void jumpTo(LabelId label, Point point) {
        InterruptState& known = frame_.arrivals[{label, point}];
        const InterruptState joined = known.joined(std::exchange(state_, {}));
        frame_.hasChanged = frame_.hasChanged || joined != known;
        known = joined;
    }
    void arriveAt(LabelId label, Point point) { state_ = state_.joined(frame_.arrivals[{label, point}]); }

    template <class Id>
    void visitEither(Id first, Id second) {
        const InterruptState before = state_;
        visit(first);
        const InterruptState afterFirst = std::exchange(state_, before);
        if (second) {
            visit(second);
        }
        state_ = state_.joined(afterFirst);
    }

    /// The step and the test are taken to run at the loop's start, which is where `continue` leads.
    void visitLoop(const Loop& loop) {
        const InterruptState before = std::exchange(state_, frame_.arrivals[{loop.label, Point::Start}]);
        if (loop.step) {
            visit(loop.step);
        }
        state_ = state_.joined(loop.testsFirst ? before : InterruptState());
        if (loop.condition) {
            visit(loop.condition);
        }
        const InterruptState afterTest = state_;
        state_ = state_.joined(loop.testsFirst ? InterruptState() : before);
        visit(loop.body);
        jumpTo(loop.label, Point::Start);
        state_ = loop.condition ? afterTest : InterruptState();
        arriveAt(loop.label, Point::End);
    }

    void visitSwitch(const Switch& choice) {
        visit(choice.value);
        const InterruptState before = std::exchange(state_, {});
        for (const SwitchCase& each : choice.cases) {
            state_ = state_.joined(before);
            visit(each.body);
        }
        state_ = std::ranges::any_of(choice.cases, &SwitchCase::isDefault) ? state_ : state_.joined(before);
        arriveAt(choice.label, Point::End);
    }

    void visit(StatementId id) {
        const Statement::Node& statement = program_[id].node;
        const auto visitChildren = [&] { forEachChild(statement, [&](auto child) { visit(child); }); };
        std::visit(Overloaded{
                       [&](const If& node) {
                           visit(node.condition);
                           visitEither(node.then, node.otherwise);
                       },
                       [&](const Loop& node) { visitLoop(node); },
                       [&](const Switch& node) { visitSwitch(node); },
                       [&](const Break& node) { jumpTo(node.label, Point::End); },
                       [&](const Continue& node) { jumpTo(node.label, Point::Start); },
                       [&](const Goto& node) { jumpTo(node.label, Point::Start); },
                       [&](const GotoTarget& node) { arriveAt(node.label, Point::Start); },
                       [&](const SetInterrupts& node) { state_.mayBeEnabled = node.enabled && state_.isReached; },
                       [&](const Return&) {
                           visitChildren();
                           frame_.onReturn = frame_.onReturn.joined(std::exchange(state_, {}));
                       },
                       [&](const auto& /*other*/) { visitChildren(); },
                   },
                   statement);
    }

    /// Visits what has to be evaluated to find a place, without reading the place itself.
    void visitPlace(ExpressionId id) {
        const Expression::Node& node = program_[id].node;
        if (const auto* index = std::get_if<Index>(&node)) {
            visitPlace(index->array);
            visit(index->index);
        } else if (const auto* member = std::get_if<Member>(&node)) {
            visitPlace(member->record);
        } else if (!std::holds_alternative<VariableUse>(node)) {
            visit(id);
        }
    }

    void visit(ExpressionId id) {
        const Expression::Node& expression = program_[id].node;
        const auto visitChildren = [&] { forEachChild(expression, [&](auto child) { visit(child); }); };
        const auto read = [&] {
            visitPlace(id);
            checkRead(id);
        };
        std::visit(Overloaded{
                       [&](const VariableUse&) { read(); },
                       [&](const Index&) { read(); },
                       [&](const Member&) { read(); },
                       [&](const AddressOf& node) { visitPlace(node.place); },
                       [&](const Assign& node) {
                           visitPlace(node.place);
                           visit(node.value);
                       },
                       [&](const Convert& node) {
                           // Only one word of it is used, so a change of the others does no harm.
                           isSeveralWords(program_[id].type) ? visit(node.operand) : visitPlace(node.operand);
                       },
                       [&](const Conditional& node) {
                           visit(node.condition);
                           visitEither(node.whenTrue, node.whenFalse);
                       },
                       [&](const Call& node) {
                           visitChildren();
                           state_ = afterCallOf(node.function, state_);
                       },
                       [&](const IndirectCall&) {
                           visitChildren();
                           const InterruptState before = state_;
                           std::ranges::for_each(functionValues_, [&](FunctionId each) { afterCallOf(each, before); });
                           state_ = before;
                       },
                       [&](const auto& /*other*/) { visitChildren(); },
                   },
                   expression);
    }

    bool isSeveralWords(TypeId type) const { return layout_.sizeOf(type) > 1; }

    void checkRead(ExpressionId id) {
        const Expression& read = program_[id];
        const bool isExposed = state_.mayBeEnabled && state_.depth == 0 && read.span && isSeveralWords(read.type);
        const std::optional<AccessPath> path = isExposed ? pathOf(program_, id) : std::nullopt;
        if (!path) {
            return;
        }
        const auto [first, last] = writes_.equal_range(path->global);
        const auto write =
            std::find_if(first, last, [&](const auto& each) { return each.second.path.overlaps(*path); });
        if (write != last && reported_.insert(id).second) {
            diagnostics_
                .warning(read.span,
                         fmt::format("'{}' is read a word at a time, and the handler '{}' may change it in between",
                                     program_.variables[path->global].name,
                                     program_.functions[write->second.handler].name))
                .note("the handler writes it here", write->second.span)
                .note("copy it to a local between critical_enter() and critical_exit(), which are in <board.h>");
        }
    }

    const Program& program_;
    Layout layout_; ///< in words
    HandlerWrites writes_;
    std::set<FunctionId> functionValues_;
    Diagnostics& diagnostics_;
    InterruptState state_;
    Frame frame_;
    int callDepth_ = 0;
    std::map<std::pair<FunctionId, InterruptState>, InterruptState> summaries_;
    std::set<ExpressionId> reported_;
};

} // namespace

void warnAboutTornReads(const Program& program, Diagnostics& diagnostics) {
    if (HandlerWrites writes = WriteFinder(program).run(); !writes.empty()) {
        MainProgramWalk(program, std::move(writes), diagnostics).run();
    }
}

} // namespace triad::ast
