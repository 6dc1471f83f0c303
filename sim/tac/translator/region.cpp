// Finds a region by a breadth-first search from its root, and cuts it into basic blocks.
#include "region.hpp"

#include <algorithm>
#include <set>

namespace triad::tac {
namespace {

constexpr std::size_t mostSites = 2000;

bool isFreeCell(Address address, const Core& core) {
    return address < core.size && !core.isCode(address);
}

/// The cells that an operand names outright have to exist, and those that it writes must hold no code.
bool isTranslatable(const Operand& operand, Role role, const Instruction& instruction, const Core& core) {
    if (!isFixed(operand)) {
        const bool isRare = writesPair(instruction, core) ? role != Role::Source
                                                          : role == Role::Target && instruction.opcode != Opcode::Jmp;
        return !isRare && (operand.isIndexed ? operand.index : operand.number) < core.size;
    }
    if (role == Role::Source) {
        return operand.mode == Operand::Mode::Immediate || operand.number < core.size;
    }
    if (role == Role::Target) {
        return instruction.opcode == Opcode::Jsr
                   ? isFreeCell(operand.number, core) && core.isCode(operand.number + 1) &&
                         core.isCode(instruction.address + 1)
                   : core.isCode(operand.number);
    }
    return isFreeCell(operand.number, core) && (!writesPair(instruction, core) || isFreeCell(operand.number + 1, core));
}

bool isLeftToProcessor(const Instruction& instruction, const Subject& subject) {
    const bool reachesOutside = instruction.opcode >= Opcode::Hlt;
    if (reachesOutside || subject.isStop(instruction.address)) {
        return true;
    }
    const InstructionInfo& row = info(instruction.opcode);
    for (std::size_t position = 0; position < row.operandCount(); ++position) {
        if (!isTranslatable(instruction.operands[position], row.operands[position], instruction, subject.core)) {
            return true;
        }
    }
    return false;
}

std::set<Address> search(Address root, const Subject& subject) {
    std::set<Address> found{root};
    std::vector<Address> queue{root};
    const auto add = [&](Address address) {
        if (subject.core.isCode(address) && found.size() < mostSites && found.insert(address).second) {
            queue.push_back(address);
        }
    };
    for (std::size_t next = 0; next < queue.size();) {
        const Instruction& instruction = subject.instructionAt(queue[next++]);
        if (mayRunOn(instruction)) {
            add(instruction.address + 1);
        }
        if (const auto target = fixedTargetOf(instruction); target && instruction.opcode != Opcode::Jsr) {
            add(*target);
        }
    }
    return found;
}

void markBlocks(Region& region, Address root) {
    const auto startBlockAt = [&](Address address, bool checksFuel) {
        if (const Site* found = region.siteAt(address)) {
            Site& site = region.sites[static_cast<std::size_t>(found - region.sites.data())];
            site.startsBlock = true;
            site.checksFuel = site.checksFuel || checksFuel;
        }
    };
    startBlockAt(root, false);
    for (const Site& site : region.sites) {
        const Instruction& instruction = *site.instruction;
        if (const auto target = fixedTargetOf(instruction)) {
            startBlockAt(*target, *target <= site.address() && instruction.opcode != Opcode::Jsr);
        }
        if (site.needsProcessor || lastRoleOf(instruction) == Role::Target) {
            startBlockAt(site.address() + 1, instruction.opcode == Opcode::Jsr);
        }
    }
    for (std::size_t index = region.sites.size(); index-- > 0;) {
        Site& site = region.sites[index];
        const Site* next = region.siteAt(site.address() + 1);
        site.stepsLeftInBlock =
            site.needsProcessor ? 0 : 1 + (next != nullptr && !next->startsBlock ? next->stepsLeftInBlock : 0);
    }
}

} // namespace

std::optional<Address> fixedTargetOf(const Instruction& instruction) {
    if (lastRoleOf(instruction) != Role::Target || !isFixed(lastOperandOf(instruction))) {
        return std::nullopt;
    }
    return lastOperandOf(instruction).number + (instruction.opcode == Opcode::Jsr ? 1 : 0);
}

bool mayRunOn(const Instruction& instruction) {
    const Opcode opcode = instruction.opcode;
    return opcode != Opcode::Jmp && opcode != Opcode::Hlt && opcode != Opcode::Hlts && opcode != Opcode::Trap;
}

const Site* Region::siteAt(Address address) const {
    const auto found = std::ranges::lower_bound(sites, address, {}, &Site::address);
    return found != sites.end() && found->address() == address ? &*found : nullptr;
}

CachedCells Region::setOf(Address cell) const {
    const auto found = std::ranges::find(cached, cell);
    return found != cached.end() ? CachedCells{1} << (found - cached.begin()) : 0;
}

Region findRegion(Address root, const Subject& subject) {
    Region region;
    for (const Address address : search(root, subject)) {
        const Instruction& instruction = subject.instructionAt(address);
        region.sites.push_back({&instruction, isLeftToProcessor(instruction, subject)});
    }
    markBlocks(region, root);
    return region;
}

} // namespace triad::tac
