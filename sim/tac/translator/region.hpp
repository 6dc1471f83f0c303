// A region is the unit of translation: the instructions that jumps lead to from a hot one, calls aside. This is all
// that is worked out about it before any machine code is written.
#pragma once

#include "../core.hpp"
#include "triad/sim/debug/internal/observation.hpp"

#include <algorithm>

namespace triad::tac {

/// What is translated, and for whom.
struct Subject {
    const Program& program;
    Core& core;
    std::shared_ptr<const std::vector<Address>> stops; ///< null in a plain run
    bool counts = false;
    std::size_t cacheSize = 0; ///< how many of the host's registers may hold cells

    bool isObserved() const { return stops != nullptr; }
    bool isDebugged() const { return isObserved() && !counts; }
    bool isStop(Address address) const { return isObserved() && std::ranges::binary_search(*stops, address); }
    const Instruction& instructionAt(Address address) const {
        return program.instructions[core.instructionNumbers[address] - 1];
    }
};

/// Bit n stands for the cell `Region::cached[n]`.
using CachedCells = std::uint32_t;

/// One instruction of a region.
struct Site {
    const Instruction* instruction;
    bool needsProcessor = false;
    bool startsBlock = false;
    bool checksFuel = false;            ///< every cycle of the region has such a site
    std::uint32_t stepsLeftInBlock = 0; ///< its own included
    // What may be read before it is written again.
    Flags flagsLiveBefore = 0;
    Flags flagsLiveAfter = 0;
    CachedCells cellsLiveBefore = 0;

    Address address() const { return instruction->address; }
};

struct Region {
    std::vector<Site> sites;     ///< by address
    std::vector<Address> cached; ///< the cells that have a copy in a register

    /// Null for an address outside the region.
    const Site* siteAt(Address address) const;
    /// The set of just this cell; empty if it is not cached.
    CachedCells setOf(Address cell) const;
};

/// The root holds an instruction.
Region findRegion(Address root, const Subject& subject);
/// Chooses the cells to cache, and fills in what is live.
void analyse(Region& region, const Subject& subject);

/// Whether the operand's cell, or its value, is known without reading memory.
inline bool isFixed(const Operand& operand) {
    return !operand.isIndexed && operand.mode != Operand::Mode::Indirect;
}
inline Role lastRoleOf(const Instruction& instruction) {
    const InstructionInfo& row = info(instruction.opcode);
    return row.operandCount() > 0 ? row.operands[row.operandCount() - 1] : Role::None;
}
/// The destination or the target, of an instruction that has one.
inline const Operand& lastOperandOf(const Instruction& instruction) {
    return instruction.operands.at(info(instruction.opcode).operandCount() - 1);
}
inline bool hasDestination(const Instruction& instruction) {
    return lastRoleOf(instruction) == Role::Destination || lastRoleOf(instruction) == Role::DestinationPair;
}
inline bool writesPair(const Instruction& instruction, const Core& core) {
    return lastRoleOf(instruction) == Role::DestinationPair && !core.word.hasNarrowMulDiv;
}

/// Where a jump or a call goes on, if that is in the instruction.
std::optional<Address> fixedTargetOf(const Instruction& instruction);
/// Whether the next instruction may come after it, be that on the return from a call.
bool mayRunOn(const Instruction& instruction);

} // namespace triad::tac
