// What the IR's operations compute, and the laws that they obey.
#pragma once

#include "triad/ir/instruction.hpp"

#include <optional>

namespace triad::ir {

constexpr bool isUnary(Opcode opcode) {
    return opcode == Opcode::Copy || opcode == Opcode::Negate || opcode == Opcode::Complement;
}
constexpr bool isDivision(Opcode opcode) {
    return opcode == Opcode::Divide || opcode == Opcode::Remainder;
}
constexpr bool isShift(Opcode opcode) {
    return opcode == Opcode::ShiftLeft || opcode == Opcode::ShiftRightLogical || opcode == Opcode::ShiftRightArithmetic;
}
constexpr bool isCommutative(Opcode opcode) {
    return opcode == Opcode::Add || opcode == Opcode::Multiply || opcode == Opcode::And || opcode == Opcode::Or ||
           opcode == Opcode::Xor;
}
/// Whether the result depends on the operands alone.
constexpr bool isArithmetic(Opcode opcode) {
    return isUnary(opcode) || isCommutative(opcode) || isDivision(opcode) || isShift(opcode) ||
           opcode == Opcode::Subtract || opcode == Opcode::Compare;
}
constexpr bool isEquality(Condition condition) {
    return condition == Condition::Equal || condition == Condition::NotEqual;
}
constexpr bool isUnsigned(Condition condition) {
    return condition == Condition::Below || condition == Condition::BelowOrEqual || condition == Condition::Above ||
           condition == Condition::AboveOrEqual;
}

/// The condition that holds exactly when this one does not.
Condition negated(Condition condition);
/// The condition that holds of (b, a) exactly when this one holds of (a, b).
Condition mirrored(Condition condition);
/// The signed order that corresponds to an unsigned one; any other condition stays.
Condition asSigned(Condition condition);
Condition asUnsigned(Condition condition);

bool holds(Condition condition, Word left, Word right);

/// The result of an arithmetic instruction on these operand values; nothing for a division by zero.
std::optional<Word> evaluate(const Instruction& instruction, Word left, Word right, WordWidth width);

/// Whether the instruction must run even if nothing uses its results.
bool hasEffect(const Instruction& instruction);

} // namespace triad::ir
