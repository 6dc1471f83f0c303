// What the IR's operations compute, and the laws that they obey.
#pragma once

#include "triad/ir/instruction.hpp"

#include <optional>

namespace triad::ir {

constexpr bool isUnary(Opcode opcode) {
    return opcode <= Opcode::Complement;
}
/// Whether the result depends on the operands alone: everything from Copy to Compare.
constexpr bool isArithmetic(Opcode opcode) {
    return opcode <= Opcode::Compare;
}
constexpr bool isDivision(Opcode opcode) {
    return opcode == Opcode::Divide || opcode == Opcode::Remainder;
}
constexpr bool isShift(Opcode opcode) {
    return opcode >= Opcode::ShiftLeft && opcode <= Opcode::ShiftRightArithmetic;
}
constexpr bool isCommutative(Opcode opcode) {
    return opcode == Opcode::Add || opcode == Opcode::Multiply || (opcode >= Opcode::And && opcode <= Opcode::Xor);
}
constexpr bool isEquality(Condition condition) {
    return condition <= Condition::NotEqual;
}
constexpr bool isUnsigned(Condition condition) {
    return condition >= Condition::Below;
}

/// The condition that holds exactly when this one does not.
Condition negated(Condition condition);
/// The condition that holds of (b, a) exactly when this one holds of (a, b).
Condition mirrored(Condition condition);
/// The signed order that corresponds to an unsigned one; any other condition stays.
Condition asSigned(Condition condition);

bool holds(Condition condition, Word left, Word right);

/// The result of an arithmetic instruction on these operand values; nothing for a division by zero.
std::optional<Word> evaluate(const Instruction& instruction, Word left, Word right, WordWidth width);

/// Whether the instruction must run even if nothing uses its results.
bool hasEffect(const Instruction& instruction);

} // namespace triad::ir
