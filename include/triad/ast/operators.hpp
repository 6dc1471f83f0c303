// How the binary operators are spelt in the C family, and what they give for constants.
#pragma once

#include "triad/ast/ast.hpp"

namespace triad::ast {

constexpr bool isComparison(BinaryOperator op) {
    return op >= BinaryOperator::Equal && op <= BinaryOperator::GreaterOrEqual;
}
constexpr bool isLogical(BinaryOperator op) {
    return op == BinaryOperator::LogicalAnd || op == BinaryOperator::LogicalOr;
}
constexpr bool isDivision(BinaryOperator op) {
    return op == BinaryOperator::Divide || op == BinaryOperator::Remainder;
}

std::string_view spell(BinaryOperator op);
/// `>>` is the arithmetic shift, and `>>>` the logical one.
std::optional<BinaryOperator> findOperator(std::string_view spelling);

/// Nothing for a division by zero, and for an operator on pointers.
std::optional<Word> apply(BinaryOperator op, Word left, Word right, WordWidth width);
Word apply(UnaryOperator op, Word operand, WordWidth width);

/// The value of an expression that is made of constants and operators alone.
std::optional<Word> constantValue(const Program& program, ExpressionId expression);

} // namespace triad::ast
