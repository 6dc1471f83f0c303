// Chooses the cells that a region keeps in registers, and finds which of those, and which flags, are live.
//
// The choice is by usage counts, with a read inside a loop counting for more. Liveness is the textbook's backward
// data-flow analysis. A flag that is dead need not be computed, and a cell that is dead need not be loaded.
#include "region.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace triad::tac {
namespace {

/// Calls `visit` for each cell that the instruction reads and names outright: as a source, an index or a pointer.
template <class Visit>
void forEachNamedRead(const Instruction& instruction, Visit visit) {
    const InstructionInfo& row = info(instruction.opcode);
    for (std::size_t position = 0; position < row.operandCount(); ++position) {
        const Operand& operand = instruction.operands[position];
        if (operand.isIndexed) {
            visit(operand.index);
        } else if (operand.mode == Operand::Mode::Indirect ||
                   (operand.mode == Operand::Mode::Direct && row.operands[position] == Role::Source)) {
            visit(operand.number);
        }
    }
}

/// An estimate: the number of backward jumps that pass over each site.
std::vector<int> estimateLoopDepths(const Region& region) {
    std::vector<int> depths(region.sites.size() + 1); // at first, the change from the site before
    for (std::size_t index = 0; index < region.sites.size(); ++index) {
        const Instruction& jump = *region.sites[index].instruction;
        const std::optional<Address> target = jump.opcode != Opcode::Jsr ? fixedTargetOf(jump) : std::nullopt;
        if (const Site* header = target && *target <= jump.address ? region.siteAt(*target) : nullptr) {
            ++depths[static_cast<std::size_t>(header - region.sites.data())];
            --depths[index + 1];
        }
    }
    std::partial_sum(depths.begin(), depths.end(), depths.begin());
    return depths;
}

std::vector<Address> chooseCachedCells(const Region& region, std::size_t count) {
    constexpr int deepestCounted = 12;
    constexpr int doublingsPerLoop = 2;
    const std::vector<int> depths = estimateLoopDepths(region);
    std::map<Address, std::uint64_t> weights;
    for (std::size_t index = 0; index < region.sites.size(); ++index) {
        if (!region.sites[index].needsProcessor) {
            forEachNamedRead(*region.sites[index].instruction, [&](Address cell) {
                weights[cell] += std::uint64_t{1} << (doublingsPerLoop * std::min(depths[index], deepestCounted));
            });
        }
    }
    std::vector<std::pair<Address, std::uint64_t>> ranked(weights.begin(), weights.end());
    std::ranges::stable_sort(ranked, std::greater<>(), [](const auto& each) { return each.second; });
    std::vector<Address> chosen;
    for (const auto& [cell, weight] : ranked) {
        if (chosen.size() < count && weight > 1) {
            chosen.push_back(cell);
        }
    }
    return chosen;
}

/// Z and N are kept as one value, so reading either reads both.
Flags flagsReadBy(const Instruction& instruction) {
    const Flags read = info(instruction.opcode).flagsRead;
    return (read & resultFlags) != 0 ? read | resultFlags : read;
}

/// For code outside the region. It looks along a short straight run, and takes whatever that leaves open to be live.
Flags flagsLiveAt(Address start, const Subject& subject) {
    constexpr Address furthest = 16;
    Flags open = allFlags;
    Flags live = 0;
    for (Address address = start;
         address < start + furthest && !subject.isStop(address) && subject.core.isCode(address); ++address) {
        const Instruction& instruction = subject.instructionAt(address);
        live = static_cast<Flags>(live | (flagsReadBy(instruction) & open));
        open &= static_cast<Flags>(~info(instruction.opcode).flagsWritten);
        if (lastRoleOf(instruction) == Role::Target) {
            break;
        }
    }
    return live | open;
}

CachedCells cellsWrittenBy(const Instruction& instruction, const Region& region, const Core& core) {
    if (!hasDestination(instruction) || !isFixed(lastOperandOf(instruction))) {
        return 0;
    }
    const Address cell = lastOperandOf(instruction).number;
    return region.setOf(cell) | (writesPair(instruction, core) ? region.setOf(cell + 1) : 0);
}

/// The transfer function. Returns whether anything has changed.
bool updateLiveness(Site& site, const Region& region, const Subject& subject) {
    const Instruction& instruction = *site.instruction;
    // Calls and the processor leave nothing in the registers.
    const bool keepsRegisters = !site.needsProcessor && instruction.opcode != Opcode::Jsr;
    Flags flags = 0;
    CachedCells cells = 0;
    const auto leadTo = [&](Address next) {
        const Site* successor = region.siteAt(next);
        flags |= successor != nullptr ? successor->flagsLiveBefore : flagsLiveAt(next, subject);
        cells |= successor != nullptr && keepsRegisters ? successor->cellsLiveBefore : 0;
    };
    if (const std::optional<Address> target = fixedTargetOf(instruction)) {
        leadTo(*target);
    } else if (lastRoleOf(instruction) == Role::Target) {
        flags = allFlags; // it may lead anywhere
    }
    if (mayRunOn(instruction) && instruction.opcode != Opcode::Jsr) {
        leadTo(instruction.address + 1);
    }
    site.flagsLiveAfter = flags;

    flags = flagsReadBy(instruction) | (flags & static_cast<Flags>(~info(instruction.opcode).flagsWritten));
    if (subject.isStop(instruction.address)) {
        flags = allFlags; // the user may look at them
    }
    if (!site.needsProcessor) {
        cells &= ~cellsWrittenBy(instruction, region, subject.core);
        forEachNamedRead(instruction, [&](Address cell) { cells |= region.setOf(cell); });
    }
    const bool hasChanged = flags != site.flagsLiveBefore || cells != site.cellsLiveBefore;
    site.flagsLiveBefore = flags;
    site.cellsLiveBefore = cells;
    return hasChanged;
}

} // namespace

void analyse(Region& region, const Subject& subject) {
    region.cached = chooseCachedCells(region, subject.cacheSize);
    // The sets only grow, so this ends.
    for (bool hasChanged = true; std::exchange(hasChanged, false);) {
        for (auto site = region.sites.rbegin(); site != region.sites.rend(); ++site) {
            hasChanged = updateLiveness(*site, region, subject) || hasChanged;
        }
    }
}

} // namespace triad::tac
