// Alias analysis, and the mod/ref analysis of calls: which memory each may modify, and which it may refer to.
//
//     store @a, %i, 1         may write @a, and nothing else
//     store %p, 0, 1          may write any variable whose address escapes
//     call @f()               may write whatever @f and its callees may
//
// An access whose base names a variable stays inside it, and a pointer can lead only into a variable whose address has
// been used as a value. The call graph is taken bottom-up, and the functions of one cycle share their effects. A
// callee's own slots are left out, as no caller can see them.
#include "triad/opt/memory.hpp"

#include "fixed_offset.hpp"
#include "triad/ir/internal/escape_analysis.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/opt/call_graph.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

// Memory is divided into 64 regions, so that a set of them is one word. There are 56 for the globals, 7 for the slots
// that only their own function can reach, and one for all slots that escape. If there are more variables, several
// share a region. That is safe, since it can only make them seem to alias.
constexpr unsigned globalRegionCount = 56;
constexpr unsigned slotRegionCount = 7;
constexpr Regions escapedSlots = Regions{1} << (globalRegionCount + slotRegionCount);

/// Records one load or store whose base is the variable's address.
void noteAccess(Usage& usage, const Instruction& access, Extent extent, const Target& target) {
    const std::optional<std::int64_t> offset = fixedOffsetInside(access, extent, target);
    const bool isWholeWord =
        !access.isByte && offset && *offset % target.wordSize == 0 && *offset + target.wordSize <= extent.size(target);
    usage.isWritten = usage.isWritten || access.opcode == Opcode::Store;
    usage.isSimple = usage.isSimple && isWholeWord && access.access == Access::Plain;
}

/// The regions that a function reads, or those that it writes. Which ones pointers can reach is known only once the
/// whole program has been seen.
struct Reached {
    Regions byName = 0;
    bool isThroughPointer = false;

    Regions all(Regions behindPointers) const { return byName | (isThroughPointer ? behindPointers : 0); }
};

/// What a function does itself, apart from its callees.
struct OwnEffects {
    Reached read;
    Reached written;

    void add(const Instruction& instruction) {
        if (instruction.opcode == Opcode::Assembly) {
            read.isThroughPointer = written.isThroughPointer = true;
        } else if (instruction.opcode == Opcode::Exit) {
            read.byName = ~Regions{0}; // the user may look at any global after the run
        } else if (instruction.accessesMemory()) {
            const Value base = instruction.operands[0];
            Reached& reached = instruction.opcode == Opcode::Load ? read : written;
            if (base.isGlobal()) {
                reached.byName |= ModuleMemory::regionOf(base.asGlobal());
            } else if (!base.isSlot()) {
                reached.isThroughPointer = true;
            }
        }
    }
};

} // namespace

/// A large program does not fit in the cache, so it is walked just once.
ModuleMemory::ModuleMemory(const Module& module)
    : usages_(module.globals.size()), effects_(module.functions.size()), behindPointers_(escapedSlots) {
    IdVector<GlobalId, bool> escapes = findGlobalsEscapingInData(module);
    IdVector<FunctionId, OwnEffects> own(module.functions.size());
    CallGraph::Callees callees(module.functions.size());
    for (const FunctionId id : module.functions.ids()) {
        prefetch(module[id]);
        for (const Block& block : module[id].blocks) {
            prefetchAfter(block, module[id]);
            addGlobalsEscapingIn(block, escapes);
            for (const Instruction& each : block.instructions) {
                own[id].add(each);
                if (each.opcode == Opcode::Call) {
                    callees[id].push_back(each.callee);
                } else if (each.accessesMemory() && each.operands[0].isGlobal()) {
                    const GlobalId global = each.operands[0].asGlobal();
                    noteAccess(usages_[global], each, module[global].extent, module.target);
                }
            }
        }
    }
    for (const GlobalId global : module.globals.ids()) {
        usages_[global].escapes = escapes[global];
        behindPointers_ |= escapes[global] ? regionOf(global) : 0;
    }
    for (const FunctionId id : module.functions.ids()) {
        effects_[id] = {own[id].read.all(behindPointers_), own[id].written.all(behindPointers_)};
    }
    const CallGraph calls(module, std::move(callees));
    calls.forEachCycle([&](std::span<const FunctionId> cycle) {
        Effects effects;
        const auto add = [&](FunctionId id) { effects = {effects.read | readBy(id), effects.written | writtenBy(id)}; };
        for (const FunctionId member : cycle) {
            add(member);
            std::ranges::for_each(calls.callees(member), add);
        }
        std::ranges::for_each(cycle, [&](FunctionId member) { effects_[member] = effects; });
    });
}

Regions ModuleMemory::regionOf(GlobalId global) {
    return Regions{1} << global.index % globalRegionCount;
}

FunctionMemory::FunctionMemory(const Module& module, const ModuleMemory& whole, const Function& function)
    : whole_(whole), usages_(function.slots.size()) {
    if (function.slots.empty()) {
        return;
    }
    const IdVector<SlotId, bool> escapes = findEscapingSlots(function);
    for (const SlotId slot : function.slots.ids()) {
        usages_[slot].escapes = escapes[slot];
    }
    forEachInstruction(function, [&](const Instruction& each) {
        if (each.accessesMemory() && each.operands[0].isSlot()) {
            const SlotId slot = each.operands[0].asSlot();
            noteAccess(usages_[slot], each, function.slots[slot].extent, module.target);
        }
    });
}

Regions FunctionMemory::regionsAt(Value base) const {
    if (base.isSlot()) {
        return usages_[base.asSlot()].escapes ? escapedSlots
                                              : Regions{1} << (globalRegionCount + base.index % slotRegionCount);
    }
    return base.isGlobal() ? ModuleMemory::regionOf(base.asGlobal()) : whole_.behindPointers();
}

Regions FunctionMemory::writtenBy(const Instruction& instruction) const {
    if (instruction.opcode == Opcode::Call) {
        return whole_.writtenBy(instruction.callee);
    }
    if (instruction.opcode == Opcode::Assembly) {
        return whole_.behindPointers();
    }
    return instruction.opcode == Opcode::Store ? regionsAt(instruction.operands[0]) : 0;
}

Regions FunctionMemory::writtenBy(const Block& block) const {
    Regions written = 0;
    for (const Instruction& instruction : block.instructions) {
        written |= writtenBy(instruction);
    }
    return written;
}

} // namespace triad::opt
