// Copies, clears, compares and initialises whole arrays and records.
//
// A small struct is taken a member at a time. One of words is in registers from the start. In any other, each member is
// always accessed with the same width, which lets the optimiser move it to a register. Anything else is taken in units:
// words, or bytes if it holds nothing wider.
#include "lowering.hpp"

#include <algorithm>

namespace triad::ir {
namespace {

constexpr std::size_t mostPieces = 4;

/// Returns false as soon as it is clear that the type is too large, or holds a union.
bool addPieces(const Lowering& lowering, ast::TypeId type, std::int64_t offset, Pieces& pieces) {
    const ast::TypeTable& types = lowering.program.types;
    const ast::Layout& layout = lowering.layout;
    bool fits = true;
    if (types.isRecord(type)) {
        const ast::Record& record = types.recordOf(type);
        fits = !record.isUnion;
        for (std::size_t field = 0; fits && field < record.fields.size(); ++field) {
            fits = addPieces(lowering, record.fields[field].type, offset + layout.offsetOf(type, field), pieces);
        }
    } else if (types.isArray(type)) {
        const ast::Type array = types[type];
        const bool isEmpty = layout.sizeOf(type) == 0; // however many elements it has
        for (std::int64_t index = 0; fits && !isEmpty && index < array.length; ++index) {
            fits = addPieces(lowering, array.element, offset + index * layout.sizeOf(array.element), pieces);
        }
    } else {
        for (std::int64_t word = 0; word < layout.wordCountOf(type); ++word) {
            pieces.push_back(
                {offset + word * lowering.module.target.wordSize, layout.isByte(type) ? ast::byteType : ast::intType});
        }
    }
    return fits && pieces.size() <= mostPieces;
}

/// A byte is kept differently in memory and in a register, and an array may be indexed by a variable.
bool holdsOnlyWords(const Lowering& lowering, ast::TypeId type) {
    const ast::TypeTable& types = lowering.program.types;
    if (types.isRecord(type)) {
        const std::vector<ast::Field>& fields = types.recordOf(type).fields;
        return !fields.empty() && std::ranges::all_of(fields, [&](const ast::Field& field) {
            return holdsOnlyWords(lowering, field.type);
        });
    }
    return !types.isArray(type) && !lowering.layout.isByte(type) && !lowering.isKeptAsByte(type);
}

/// How much memory a value sets in a place of this type. The value's own type may be wider, as an `int` for a byte is.
std::int64_t sizeGivenBy(const Lowering& lowering, const ast::Composite* composite, ast::TypeId type) {
    if (composite == nullptr) {
        // A small struct is copied piece by piece, without its padding.
        return lowering.piecesOf(type).empty() ? lowering.layout.sizeOf(type) : lowering.layout.sizeOfScalarsIn(type);
    }
    std::int64_t size = 0;
    for (const ast::CompositePart& part : composite->parts) {
        size += sizeGivenBy(lowering, std::get_if<ast::Composite>(&lowering.program[part.value].node),
                            lowering.typeOfPart(type, part.position));
    }
    return size;
}

} // namespace

Pieces Lowering::piecesOf(ast::TypeId type) const {
    Pieces pieces;
    return program.types.isRecord(type) && addPieces(*this, type, 0, pieces) ? pieces : Pieces();
}

bool Lowering::fitsRegisters(ast::TypeId type) const {
    return !program.types.isAggregate(type) || (!piecesOf(type).empty() && holdsOnlyWords(*this, type));
}

std::int64_t Lowering::offsetOfPart(ast::TypeId aggregate, std::int64_t position) const {
    return program.types.isArray(aggregate) ? position * layout.sizeOf(program.types[aggregate].element)
                                            : layout.offsetOf(aggregate, static_cast<std::size_t>(position));
}

ast::TypeId Lowering::typeOfPart(ast::TypeId aggregate, std::int64_t position) const {
    return program.types.isArray(aggregate)
               ? program.types[aggregate].element
               : program.types.recordOf(aggregate).fields[static_cast<std::size_t>(position)].type;
}

/// Emits `visit(offset, type)` once for each piece or unit of a short aggregate, and as the body of a loop for a longer
/// one.
template <class Visit>
void FunctionLowering::forEachUnit(ast::TypeId aggregate, Visit visit) {
    if (const Pieces pieces = lowering_.piecesOf(aggregate); !pieces.empty()) {
        for (const Piece piece : pieces) {
            visit(constant(piece.offset), piece.type);
        }
        return;
    }
    constexpr std::int64_t mostUnrolled = 4;
    const Extent extent = lowering_.extentOf(aggregate);
    const ast::TypeId unit = extent.holdsBytes ? ast::byteType : ast::intType;
    const int step = extent.elementSize(target_);
    if (extent.elementCount <= mostUnrolled) {
        for (std::int64_t index = 0; index < extent.elementCount; ++index) {
            visit(constant(index * step), unit);
        }
        return;
    }
    const Register offset = builder_.unary(Opcode::Copy, constant(extent.size(target_)));
    const Label again = builder_.newLabel();
    const Label done = builder_.newLabel();
    builder_.place(again);
    builder_.emit(makeBinary(Opcode::Add, offset, offset, constant(-step), builder_.span()));
    visit(Value(offset), unit);
    builder_.branch(Condition::NotEqual, offset, constant(0), again, done);
    builder_.place(done);
}

Place FunctionLowering::unitAt(const Place& aggregate, Value start, Value offset, ast::TypeId unit) const {
    if (offset.isConstant() && !start.isRegister()) {
        return {unit, {}, start.plus(offset.number, target_.width), {}, aggregate.access};
    }
    return {unit, {}, start, offset, aggregate.access};
}

void FunctionLowering::copyAggregate(const Place& to, const Place& from) {
    if (to.holder || from.holder) {
        for (const Piece piece : lowering_.piecesOf(to.type)) {
            const Value offset = constant(piece.offset);
            store(partOf(to, offset, piece.type), load(partOf(from, offset, piece.type)));
        }
        return;
    }
    const Value destination = addressOf(to);
    const Value source = addressOf(from);
    forEachUnit(to.type, [&](Value offset, ast::TypeId unit) {
        store(unitAt(to, destination, offset, unit), load(unitAt(from, source, offset, unit)));
    });
}

void FunctionLowering::clearAggregate(const Place& aggregate) {
    if (aggregate.holder) {
        for (const Piece piece : lowering_.piecesOf(aggregate.type)) {
            store(partOf(aggregate, constant(piece.offset), piece.type), {constant(0)});
        }
        return;
    }
    const Value start = addressOf(aggregate);
    forEachUnit(aggregate.type,
                [&](Value offset, ast::TypeId unit) { store(unitAt(aggregate, start, offset, unit), {constant(0)}); });
}

void FunctionLowering::compareArrays(const ast::Binary& comparison, Label whenEqual, Label whenUnequal) {
    const Place left = preserved(placeOf(comparison.left), comparison.right);
    const Place right = placeOf(comparison.right);
    const Value leftStart = addressOf(left);
    const Value rightStart = addressOf(right);
    forEachUnit(left.type, [&](Value offset, ast::TypeId unit) {
        const Label same = builder_.newLabel();
        const Value one = load(unitAt(left, leftStart, offset, unit))[0];
        builder_.branch(Condition::Equal, one, load(unitAt(right, rightStart, offset, unit))[0], same, whenUnequal);
        builder_.place(same);
    });
    builder_.jump(whenEqual);
}

Place FunctionLowering::assignAggregate(const ast::Assign& assignment) {
    const Place place = preserved(placeOf(assignment.place), assignment.value);
    copyAggregate(place, placeOf(assignment.value));
    return place;
}

Place FunctionLowering::chooseAggregate(const ast::Conditional& conditional, ast::TypeId type) {
    const Place chosen = newPlace(type);
    branchAround(
        conditional.condition, [&] { copyAggregate(chosen, placeOf(conditional.whenTrue)); },
        [&] { copyAggregate(chosen, placeOf(conditional.whenFalse)); });
    return chosen;
}

void FunctionLowering::storeParts(const Place& aggregate, const ast::Composite& composite) {
    for (const ast::CompositePart& part : composite.parts) {
        const Place place = partOf(aggregate, constant(lowering_.offsetOfPart(aggregate.type, part.position)),
                                   lowering_.typeOfPart(aggregate.type, part.position));
        if (const auto* inner = std::get_if<ast::Composite>(&program_[part.value].node)) {
            storeParts(place, *inner);
        } else if (isAggregate(place.type)) {
            copyAggregate(place, placeOf(part.value));
        } else {
            store(place, wordsOf(part.value));
        }
    }
}

void FunctionLowering::fill(const Place& aggregate, const ast::Composite& composite) {
    if (sizeGivenBy(lowering_, &composite, aggregate.type) < lowering_.layout.sizeOf(aggregate.type)) {
        clearAggregate(aggregate);
    }
    storeParts(aggregate, composite);
}

/// The value gets a place of its own, since its parts may read the variable that it is meant for.
Place FunctionLowering::build(const ast::Composite& composite, ast::TypeId type) {
    const Place place = newPlace(type);
    fill(place, composite);
    return place;
}

void FunctionLowering::lower(const ast::Initialise& statement) {
    fill(placeOf(statement.variable), std::get<ast::Composite>(program_[statement.composite].node));
}

} // namespace triad::ir
