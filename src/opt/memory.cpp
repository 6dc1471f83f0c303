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

} // namespace

ModuleMemory::ModuleMemory(const Module& module)
    : usages_(module.globals.size()), effects_(module.functions.size()), behindPointers_(escapedSlots) {
    const IdVector<GlobalId, bool> escapes = findEscapingGlobals(module);
    for (const GlobalId global : module.globals.ids()) {
        usages_[global].escapes = escapes[global];
        behindPointers_ |= escapes[global] ? regionOf(global) : 0;
    }
    // First what each function does itself. The call graph then adds what its callees do.
    for (const FunctionId id : module.functions.ids()) {
        Effects& effects = effects_[id];
        forEachInstruction(module[id], [&](const Instruction& each) {
            if (each.opcode == Opcode::Assembly) {
                effects = {effects.read | behindPointers_, effects.written | behindPointers_};
            } else if (each.opcode == Opcode::Exit) {
                effects.read = ~Regions{0}; // the user may look at any global after the run
            } else if (each.accessesMemory() && !each.operands[0].isSlot()) {
                const Value base = each.operands[0];
                (each.opcode == Opcode::Load ? effects.read : effects.written) |=
                    base.isGlobal() ? regionOf(base.asGlobal()) : behindPointers_;
                if (base.isGlobal()) {
                    noteAccess(usages_[base.asGlobal()], each, module[base.asGlobal()].extent, module.target);
                }
            }
        });
    }
    const CallGraph calls(module);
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
