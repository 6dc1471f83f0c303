// Where the original Python simulator differs from the hardware.
#pragma once

#include "semantics.hpp"

namespace triad::abcore16 {

constexpr std::uint16_t pythonInputAddress = 0x2FFC;
constexpr std::uint16_t pythonOutputAddress = 0x2FFE;

/// A shift's count is not masked, a count of 0 keeps C, and SHR takes its carry from the top as SHL does.
inline std::uint16_t pythonShift(Opcode opcode, std::uint16_t value, std::uint16_t count, FlagState& flags) {
    const std::uint32_t places = std::min<std::uint32_t>(count, 31);
    const std::uint32_t carry = (count == 0 ? flags.result : std::uint32_t{value} << places) & FlagState::carryBit;
    const std::uint16_t result = compute(opcode, value, places, flags);
    flags.result = result | carry;
    return result;
}

/// The flags after an instruction, given those before it, the hardware's after it, and its first register before and
/// after.
inline FlagState pythonFlags(const Instruction& instruction, FlagState before, FlagState hardware,
                             std::uint16_t oldValue, std::uint16_t newValue) {
    if (instruction.opcode == Opcode::Shl || instruction.opcode == Opcode::Shr) {
        pythonShift(instruction.opcode, oldValue, instruction.immediate, before);
        return before;
    }
    const InstructionInfo& row = info(instruction.opcode);
    if (row.flagsUnsettled == resultFlags) {
        return {newValue | (before.result & FlagState::carryBit), before.overflow};
    }
    return computes(row.opcode) ? hardware : before;
}

} // namespace triad::abcore16
