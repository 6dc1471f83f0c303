// Liveness analysis of the machine's registers, by iterating the backward data-flow equations to a fixed point:
//
//     live before an instruction = what it reads, and whatever is live after it that it does not write
//
// There are only eight registers, so a set is one machine word. The sets only grow, so the iteration ends.
#include "liveness.hpp"

#include <utility>

namespace triad::backends::sal {
namespace {

RegisterSet overwrittenBy(const Instruction& instruction) {
    const Register written = writtenBy(instruction);
    const bool spoilsFlags = abcore16::info(instruction.opcode).flagsWritten != 0 || instruction.opcode == Opcode::Call;
    return (written ? only(written) : 0) | (spoilsFlags ? theFlags : 0);
}

} // namespace

RegisterSet readBy(const ir::Instruction& instruction) {
    RegisterSet read = 0;
    for (const ir::Value operand : instruction.operands) {
        read |= operand.isRegister() ? only(operand.asRegister()) : 0;
    }
    return read;
}

RegisterSet resultsOf(const ir::Instruction& instruction) {
    RegisterSet written = 0;
    for (const Register result : instruction.results) {
        written |= only(result);
    }
    return written;
}

IdVector<ir::BlockId, std::vector<RegisterSet>> findLiveRegisters(const ir::Function& function) {
    IdVector<ir::BlockId, std::vector<RegisterSet>> live;
    for (const ir::Block& block : function.blocks) {
        live.add(std::vector<RegisterSet>(block.instructions.size() + 1));
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (std::size_t index = function.blocks.size(); index-- > 0;) {
            const ir::Block& block = function[ir::BlockId(index)];
            std::vector<RegisterSet>& sets = live[ir::BlockId(index)];
            const RegisterSet earlier = sets[0];
            for (const ir::BlockId successor : block.successors) {
                sets.back() |= live[successor][0];
            }
            for (std::size_t position = block.instructions.size(); position-- > 0;) {
                const ir::Instruction& instruction = block.instructions[position];
                sets[position] = (sets[position + 1] & ~resultsOf(instruction)) | readBy(instruction);
            }
            changed = changed || sets[0] != earlier;
        }
    }
    return live;
}

RegisterSet readBy(const Instruction& instruction) {
    using enum abcore16::OperandKind;
    const abcore16::InstructionInfo& row = abcore16::info(instruction.opcode);
    RegisterSet read = instruction.implicitReads | (row.flagsRead != 0 ? theFlags : 0);
    for (std::size_t index = 0; index < instruction.registers.size(); ++index) {
        read |=
            row.operands[index] == Source || row.operands[index] == Updated ? only(instruction.registers[index]) : 0;
    }
    // `XOR r, r` gives 0 whatever r holds.
    const bool clears = instruction.opcode == Opcode::Xor && instruction.registers[0] == instruction.registers[1];
    return clears ? 0 : read;
}

std::map<Label, std::size_t> positionsOfLabels(const Routine& routine) {
    std::map<Label, std::size_t> positions;
    for (const Block& block : routine.blocks) {
        positions.emplace(block.label, positions.size());
    }
    return positions;
}

LiveAfter findLiveAfter(const Routine& routine) {
    const std::map<Label, std::size_t> positions = positionsOfLabels(routine);
    std::vector<RegisterSet> liveIn(routine.blocks.size() + 1);
    LiveAfter liveAfter(routine.blocks.size());
    for (bool changed = true; changed;) {
        changed = false;
        for (std::size_t block = routine.blocks.size(); block-- > 0;) {
            const std::vector<Instruction>& instructions = routine.blocks[block].instructions;
            liveAfter[block].resize(instructions.size());
            RegisterSet live = liveIn[block + 1];
            for (std::size_t index = instructions.size(); index-- > 0;) {
                const Instruction& instruction = instructions[index];
                liveAfter[block][index] =
                    (fallsThrough(instruction) ? live : 0) |
                    (jumpsWithinRoutine(instruction) ? liveIn[positions.at(instruction.target)] : 0);
                live = (liveAfter[block][index] & ~overwrittenBy(instruction)) | readBy(instruction);
            }
            changed = std::exchange(liveIn[block], live) != live || changed;
        }
    }
    return liveAfter;
}

std::map<Label, RegisterSet> findLiveIn(const Routine& routine) {
    const LiveAfter liveAfter = findLiveAfter(routine);
    std::map<Label, RegisterSet> liveIn;
    RegisterSet live = 0; // an empty block has that of the next
    for (std::size_t block = routine.blocks.size(); block-- > 0;) {
        if (const std::vector<Instruction>& code = routine.blocks[block].instructions; !code.empty()) {
            live = (liveAfter[block][0] & ~overwrittenBy(code[0])) | readBy(code[0]);
        }
        liveIn[routine.blocks[block].label] = live;
    }
    return liveIn;
}

} // namespace triad::backends::sal
