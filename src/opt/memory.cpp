#include "triad/opt/memory.hpp"

#include "triad/opt/call_graph.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

// The low regions are the globals'; then come those of a function's own slots, and last one for all slots that escape.
constexpr unsigned globalRegionCount = 56;
constexpr unsigned slotRegionCount = 7;
constexpr Regions escapedSlots = Regions{1} << (globalRegionCount + slotRegionCount);

/// `usageOf(value)` gives the Usage to fill in, or null; `extentOf(value)` the shape of the same variable.
template <class UsageOf, class ExtentOf>
void survey(const Function& function, const Target& target, UsageOf usageOf, ExtentOf extentOf) {
    const auto escape = [&](Value value) {
        if (Usage* usage = usageOf(value)) {
            usage->escapes = true;
        }
    };
    for (const Block& block : function.blocks) {
        for (const Phi& phi : block.phis) {
            std::for_each(phi.inputs.begin(), phi.inputs.end(), [&](const PhiInput& input) { escape(input.value); });
        }
        for (const Instruction& each : block.instructions) {
            std::for_each(each.operands.begin() + (each.accessesMemory() ? 1 : 0), each.operands.end(), escape);
            if (Usage* usage = each.accessesMemory() ? usageOf(each.operands[0]) : nullptr) {
                const Word offset = each.operands[0].number;
                const bool isWord = !each.isByte && offset >= 0 && offset % target.wordSize == 0 &&
                                    offset + target.wordSize <= extentOf(each.operands[0]).size(target);
                usage->isWritten = usage->isWritten || each.opcode == Opcode::Store;
                usage->isSimple = usage->isSimple && isWord && each.access == Access::Plain && each.operands[1].is(0);
            }
        }
    }
}

} // namespace

ModuleMemory::ModuleMemory(const Module& module)
    : usages_(module.globals.size()), effects_(module.functions.size()), behindPointers_(escapedSlots) {
    for (const Function& function : module.functions) {
        survey(
            function, module.target,
            [&](Value value) { return value.isGlobal() ? &usages_[value.asGlobal()] : nullptr; },
            [&](Value value) { return module[value.asGlobal()].extent; });
    }
    for (const GlobalId global : module.globals.ids()) {
        usages_[global].escapes = usages_[global].escapes || module[global].linkage == Linkage::Imported;
        behindPointers_ |= usages_[global].escapes ? regionOf(global) : 0;
    }
    const CallGraph calls(module);
    calls.forEachCycle([&](std::span<const FunctionId> cycle) {
        Effects effects;
        for (const FunctionId member : cycle) {
            forEachInstruction(module[member], [&](const Instruction& each) {
                if (each.opcode == Opcode::Call) {
                    effects = {effects.read | readBy(each.callee), effects.written | writtenBy(each.callee)};
                } else if (each.accessesMemory() && !each.operands[0].isSlot()) {
                    const Value base = each.operands[0];
                    (each.opcode == Opcode::Load ? effects.read : effects.written) |=
                        base.isGlobal() ? regionOf(base.asGlobal()) : behindPointers_;
                }
            });
        }
        std::ranges::for_each(cycle, [&](FunctionId member) { effects_[member] = effects; });
    });
}

Regions ModuleMemory::regionOf(GlobalId global) {
    return Regions{1} << global.index % globalRegionCount;
}

FunctionMemory::FunctionMemory(const Module& module, const ModuleMemory& whole, const Function& function)
    : whole_(whole), usages_(function.slots.size()) {
    if (!function.slots.empty()) {
        survey(
            function, module.target, [&](Value value) { return value.isSlot() ? &usages_[value.asSlot()] : nullptr; },
            [&](Value value) { return function.slots[value.asSlot()].extent; });
    }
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
