// Which registers and flags a finished routine may still read, after each instruction.
#pragma once

#include "code.hpp"

#include <map>

namespace triad::backends::sal {

/// Stands for the four flags in a RegisterSet. Whatever writes one of them writes all.
constexpr RegisterSet theFlags = 1U << registerCount;

RegisterSet readBy(const Instruction& instruction);

/// The position of each of the routine's blocks.
std::map<Label, std::size_t> positionsOfLabels(const Routine& routine);

inline bool jumpsWithinRoutine(const Instruction& instruction) {
    return instruction.target && instruction.opcode != Opcode::Call;
}

/// By the positions of the block and of the instruction.
using LiveAfter = std::vector<std::vector<RegisterSet>>;
LiveAfter findLiveAfter(const Routine& routine);

} // namespace triad::backends::sal
