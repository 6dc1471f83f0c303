#include "triad/ast/operators.hpp"

#include "triad/support/overloaded.hpp"

#include <array>

namespace triad::ast {
namespace {

constexpr auto spellings = std::to_array<std::string_view>(
    {"+",  "-",  "*", "/",  "%", "&",  "|",  "^",  "<<",       ">>>",      ">>",
     "==", "!=", "<", "<=", ">", ">=", "&&", "||", "pointer+", "pointer-", "pointer-difference"});

bool holds(BinaryOperator op, Word left, Word right) {
    switch (op) {
    case BinaryOperator::Equal:
        return left == right;
    case BinaryOperator::NotEqual:
        return left != right;
    case BinaryOperator::Less:
        return left < right;
    case BinaryOperator::LessOrEqual:
        return left <= right;
    case BinaryOperator::Greater:
        return left > right;
    case BinaryOperator::GreaterOrEqual:
        return left >= right;
    case BinaryOperator::LogicalAnd:
        return left != 0 && right != 0;
    default:
        return left != 0 || right != 0;
    }
}

} // namespace

std::string_view spell(BinaryOperator op) {
    return spellings[static_cast<std::size_t>(op)];
}

std::optional<BinaryOperator> findOperator(std::string_view spelling) {
    for (std::size_t index = 0; index < spellings.size(); ++index) {
        if (spellings[index].front() == spelling.front() && spellings[index] == spelling) {
            return static_cast<BinaryOperator>(index);
        }
    }
    return std::nullopt;
}

std::optional<Word> apply(BinaryOperator op, Word left, Word right, WordWidth width) {
    if (op >= BinaryOperator::PointerAdd || (isDivision(op) && right == 0)) {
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
    default:
        return holds(op, left, right) ? 1 : 0;
    }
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
