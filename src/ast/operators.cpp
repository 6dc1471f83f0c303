#include "triad/ast/operators.hpp"

#include "triad/support/internal/spellings.hpp"
#include "triad/support/overloaded.hpp"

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

std::optional<Word> constantValue(const Program& program, ExpressionId expression) {
    using Result = std::optional<Word>;
    const Overloaded evaluate{
        [](const Constant& constant) -> Result { return constant.value; },
        [&](const Unary& unary) -> Result {
            const Result operand = constantValue(program, unary.operand);
            return operand ? Result(apply(unary.op, *operand, program.width)) : std::nullopt;
        },
        [&](const Binary& binary) -> Result {
            const Result right = constantValue(program, binary.right);
            const Result left = right ? constantValue(program, binary.left) : std::nullopt;
            return left ? apply(binary.op, *left, *right, program.width) : std::nullopt;
        },
        [&](const Conditional& choice) -> Result {
            const Result condition = constantValue(program, choice.condition);
            return condition ? constantValue(program, *condition != 0 ? choice.whenTrue : choice.whenFalse)
                             : std::nullopt;
        },
        [](const auto& /*other*/) -> Result { return std::nullopt; },
    };
    return std::visit(evaluate, program[expression].node);
}

} // namespace triad::ast
