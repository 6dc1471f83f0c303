// How the binary operators are spelt in the C family, and what they give for constants.
#pragma once

#include "triad/ast/ast.hpp"

namespace triad::ast {

constexpr bool isComparison(BinaryOperator op) {
    using enum BinaryOperator;
    return op == Equal || op == NotEqual || op == Less || op == LessOrEqual || op == Greater || op == GreaterOrEqual ||
           op == Below || op == BelowOrEqual || op == Above || op == AboveOrEqual;
}
constexpr bool isLogical(BinaryOperator op) {
    return op == BinaryOperator::LogicalAnd || op == BinaryOperator::LogicalOr;
}
constexpr bool isDivision(BinaryOperator op) {
    return op == BinaryOperator::Divide || op == BinaryOperator::Remainder;
}

/// The unsigned comparison that corresponds to a signed one, such as Below for Less. Any other operator stays.
BinaryOperator asUnsigned(BinaryOperator op);

std::string_view spell(BinaryOperator op);
/// `>>` is the arithmetic shift, and `>>>` the logical one.
std::optional<BinaryOperator> findOperator(std::string_view spelling);

/// Nothing for a division by zero, and for an operator on pointers.
std::optional<Word> apply(BinaryOperator op, Word left, Word right, WordWidth width);
Word apply(UnaryOperator op, Word operand, WordWidth width);

/// The value of an expression that is made of constants and operators alone.
std::optional<Word> constantValue(const Program& program, ExpressionId expression);

} // namespace triad::ast
