// Which of the machine's registers may still be read: in IR that has been allocated, and in a finished routine.
#pragma once

#include "code.hpp"

#include <map>

namespace triad::backends::sal {

RegisterSet readBy(const ir::Instruction& instruction);
RegisterSet resultsOf(const ir::Instruction& instruction);

/// For each block, the registers that are live before each instruction, and then those that are live at its end.
IdVector<ir::BlockId, std::vector<RegisterSet>> findLiveRegisters(const ir::Function& function);

/// Stands for the four flags in a RegisterSet. Whatever writes one of them writes all.
constexpr RegisterSet theFlags = 1U << registerCount;

RegisterSet readBy(const Instruction& instruction);

/// The position of each of the routine's blocks.
std::map<Label, std::size_t> positionsOfLabels(const Routine& routine);

/// A CALL names a label too, and so does the LOAD of a handler's address.
inline bool jumpsWithinRoutine(const Instruction& instruction) {
    return instruction.target && instruction.opcode != Opcode::Call && instruction.opcode != Opcode::Load;
}

/// By the positions of the block and of the instruction.
using LiveAfter = std::vector<std::vector<RegisterSet>>;
LiveAfter findLiveAfter(const Routine& routine);
/// What is live at each label.
std::map<Label, RegisterSet> findLiveIn(const Routine& routine);

} // namespace triad::backends::sal
