#include "triad/ast/operators.hpp"

#include "triad/support/internal/spellings.hpp"

#include <bit>

namespace triad::ast {
namespace {

constexpr auto spellings = std::to_array<Spelled<BinaryOperator>>({
    {BinaryOperator::Add, "+"},
    {BinaryOperator::Subtract, "-"},
    {BinaryOperator::Multiply, "*"},
    {BinaryOperator::Divide, "/"},
    {BinaryOperator::Remainder, "%"},
    {BinaryOperator::And, "&"},
    {BinaryOperator::Or, "|"},
    {BinaryOperator::Xor, "^"},
    {BinaryOperator::ShiftLeft, "<<"},
    {BinaryOperator::ShiftRightLogical, ">>>"},
    {BinaryOperator::ShiftRightArithmetic, ">>"},
    {BinaryOperator::Equal, "=="},
    {BinaryOperator::NotEqual, "!="},
    {BinaryOperator::Less, "<"},
    {BinaryOperator::LessOrEqual, "<="},
    {BinaryOperator::Greater, ">"},
    {BinaryOperator::GreaterOrEqual, ">="},
    {BinaryOperator::LogicalAnd, "&&"},
    {BinaryOperator::LogicalOr, "||"},
    {BinaryOperator::PointerAdd, "pointer+"},
    {BinaryOperator::PointerSubtract, "pointer-"},
    {BinaryOperator::PointerDifference, "pointer-difference"},
    {BinaryOperator::Below, "unsigned<"},
    {BinaryOperator::BelowOrEqual, "unsigned<="},
    {BinaryOperator::Above, "unsigned>"},
    {BinaryOperator::AboveOrEqual, "unsigned>="},
    {BinaryOperator::DivideUnsigned, "unsigned/"},
    {BinaryOperator::RemainderUnsigned, "unsigned%"},
});

Word truthValue(bool holds) {
    return holds ? 1 : 0;
}

} // namespace

BinaryOperator asUnsigned(BinaryOperator op) {
    switch (op) {
    case BinaryOperator::Less:
        return BinaryOperator::Below;
    case BinaryOperator::LessOrEqual:
        return BinaryOperator::BelowOrEqual;
    case BinaryOperator::Greater:
        return BinaryOperator::Above;
    case BinaryOperator::GreaterOrEqual:
        return BinaryOperator::AboveOrEqual;
    default:
        return op;
    }
}

BinaryOperator forFormat(BinaryOperator op, IntegerFormat format) {
    if (format.isSigned) {
        return op;
    }
    switch (op) {
    case BinaryOperator::Divide:
        return BinaryOperator::DivideUnsigned;
    case BinaryOperator::Remainder:
        return BinaryOperator::RemainderUnsigned;
    case BinaryOperator::ShiftRightArithmetic:
        return BinaryOperator::ShiftRightLogical;
    default:
        return asUnsigned(op);
    }
}

std::string_view spell(BinaryOperator op) {
    return wordFor(spellings, op);
}

std::optional<BinaryOperator> findOperator(std::string_view spelling) {
    return valueFor(spellings, spelling);
}

std::optional<Word> apply(BinaryOperator op, Word left, Word right, WordWidth width) {
    if (isDivision(op) && right == 0) {
        return std::nullopt;
    }
    switch (op) {
    case BinaryOperator::Add:
        return width.add(left, right);
    case BinaryOperator::Subtract:
        return width.subtract(left, right);
    case BinaryOperator::Multiply:
        return width.multiply(left, right);
    case BinaryOperator::Divide:
        return width.divide(left, right);
    case BinaryOperator::Remainder:
        return WordWidth::remainder(left, right);
    case BinaryOperator::DivideUnsigned:
        return width.fromBits(width.toUnsigned(left) / width.toUnsigned(right));
    case BinaryOperator::RemainderUnsigned:
        return width.fromBits(width.toUnsigned(left) % width.toUnsigned(right));
    case BinaryOperator::And:
        return left & right;
    case BinaryOperator::Or:
        return left | right;
    case BinaryOperator::Xor:
        return left ^ right;
    case BinaryOperator::ShiftLeft:
        return width.shiftLeft(left, right);
    case BinaryOperator::ShiftRightLogical:
        return width.shiftRightLogical(left, right);
    case BinaryOperator::ShiftRightArithmetic:
        return width.shiftRightArithmetic(left, right);
    case BinaryOperator::Equal:
        return truthValue(left == right);
    case BinaryOperator::NotEqual:
        return truthValue(left != right);
    case BinaryOperator::Less:
        return truthValue(left < right);
    case BinaryOperator::LessOrEqual:
        return truthValue(left <= right);
    case BinaryOperator::Greater:
        return truthValue(left > right);
    case BinaryOperator::GreaterOrEqual:
        return truthValue(left >= right);
    case BinaryOperator::Below:
        return truthValue(WordWidth::isBelow(left, right));
    case BinaryOperator::BelowOrEqual:
        return truthValue(!WordWidth::isBelow(right, left));
    case BinaryOperator::Above:
        return truthValue(WordWidth::isBelow(right, left));
    case BinaryOperator::AboveOrEqual:
        return truthValue(!WordWidth::isBelow(left, right));
    case BinaryOperator::LogicalAnd:
        return truthValue(left != 0 && right != 0);
    case BinaryOperator::LogicalOr:
        return truthValue(left != 0 || right != 0);
    case BinaryOperator::PointerAdd:
    case BinaryOperator::PointerSubtract:
    case BinaryOperator::PointerDifference:
        break; // the result depends on the size of an element, which only the lowering knows
    }
    return std::nullopt;
}

Word apply(UnaryOperator op, Word operand, WordWidth width) {
    if (op == UnaryOperator::LogicalNot) {
        return operand == 0 ? 1 : 0;
    }
    return op == UnaryOperator::Negate ? width.negate(operand) : ~operand;
}

std::optional<std::int64_t> apply(BinaryOperator op, std::int64_t left, std::int64_t right, IntegerFormat format) {
    const WordWidth width(format.bits);
    const std::optional<Word> result = apply(op, width.wrap(left), isShift(op) ? right : width.wrap(right), width);
    return result ? std::optional(format.convert(*result)) : std::nullopt;
}

Word asConstant(const Program& program, std::int64_t number, TypeId type) {
    const IntegerFormat format = program.types.formatOf(type, program.width);
    return format.bits > program.width.bits() ? format.convert(number) : program.width.wrap(format.convert(number));
}

/// A machine multiplies words, and divides them as signed numbers. That also serves for an unsigned type that is
/// narrower than the word. A power of two needs only a shift or a mask.
bool needsRoutine(const Program& program, BinaryOperator op, TypeId type, std::optional<Word> right) {
    if (program.types[type].kind != TypeKind::Integer) {
        return false;
    }
    const IntegerFormat format = program.types[type].format;
    const bool isWide = format.bits > program.width.bits();
    const bool isByPowerOfTwo = right && std::has_single_bit(WordWidth(format.bits).toUnsigned(*right));
    switch (op) {
    case BinaryOperator::Multiply:
        return isWide && !isByPowerOfTwo;
    case BinaryOperator::Divide:
    case BinaryOperator::Remainder:
        return isWide;
    case BinaryOperator::DivideUnsigned:
    case BinaryOperator::RemainderUnsigned:
        return format.bits >= program.width.bits() && !isByPowerOfTwo;
    default:
        return isShift(op) && isWide && !right;
    }
}

} // namespace triad::ast
