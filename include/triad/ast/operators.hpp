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
    return op == BinaryOperator::Divide || op == BinaryOperator::Remainder || op == BinaryOperator::DivideUnsigned ||
           op == BinaryOperator::RemainderUnsigned;
}
constexpr bool isShift(BinaryOperator op) {
    return op == BinaryOperator::ShiftLeft || op == BinaryOperator::ShiftRightLogical ||
           op == BinaryOperator::ShiftRightArithmetic;
}

/// The unsigned comparison that corresponds to a signed one, such as Below for Less. Any other operator stays.
BinaryOperator asUnsigned(BinaryOperator op);

/// The operator that does the same for operands of this format: an unsigned one may compare, divide and shift
/// otherwise.
BinaryOperator forFormat(BinaryOperator op, IntegerFormat format);

std::string_view spell(BinaryOperator op);
/// `>>` is the arithmetic shift, and `>>>` the logical one.
std::optional<BinaryOperator> findOperator(std::string_view spelling);

/// Nothing for a division by zero, and for an operator on pointers.
std::optional<Word> apply(BinaryOperator op, Word left, Word right, WordWidth width);
Word apply(UnaryOperator op, Word operand, WordWidth width);

/// The same on numbers as IntegerFormat::convert() gives them. The operator has been through forFormat().
std::optional<std::int64_t> apply(BinaryOperator op, std::int64_t left, std::int64_t right, IntegerFormat format);

/// A number of some type, as a Constant of that type holds it.
Word asConstant(const Program& program, std::int64_t number, TypeId type);

/// The value of an expression that is made of constants and operators alone, as a Constant would hold it.
std::optional<Word> constantValue(const Program& program, ExpressionId expression);

/// Whether an expression has one value for the whole run, which is known once the globals have been placed: a
/// constant, a function, an address in a global, or a Composite of such values.
bool isStaticValue(const Program& program, ExpressionId expression);

/// Whether the lowering leaves an operation on this type to one of Program::arithmeticRoutines. The right operand is
/// given if it is constant.
bool needsRoutine(const Program& program, BinaryOperator op, TypeId type, std::optional<Word> right);

} // namespace triad::ast
