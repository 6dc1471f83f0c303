// Makes volatile every access to memory that an interrupt handler may share with the code that it interrupts.
//
// A handler can run between any two instructions, so a shared variable has to be read and written each time that the
// source says so. Otherwise the optimiser would read `flag` once in `while (flag == 0) {}`, and the loop would never
// end.
//
// A handler, with all that it calls, can touch the globals that it names. If it goes through a pointer, it can also
// touch every variable whose address escapes.
#include "lowering.hpp"
#include "triad/ir/internal/escape_analysis.hpp"

namespace triad::ir {
namespace {

/// What the handlers, and the functions that they call, do with memory.
struct HandlerFootprint {
    IdVector<GlobalId, bool> namesGlobal;
    bool usesPointers = false;
};

/// Whether an instruction accesses memory at an address that may be that of any escaped variable. A volatile access at
/// a fixed number, as in `mmio_write(0x1806, 0)`, is to a device. At a computed address it may well be to a variable.
bool goesThroughPointer(const Instruction& instruction) {
    if (instruction.opcode == Opcode::Assembly) {
        return true;
    }
    if (!instruction.accessesMemory() || instruction.operands[0].isAddress()) {
        return false;
    }
    const bool hasFixedAddress = instruction.operands[0].isConstant() && instruction.operands[1].isConstant();
    return !(hasFixedAddress && instruction.access == Access::Volatile);
}

HandlerFootprint findHandlerFootprint(const Module& module) {
    HandlerFootprint footprint{IdVector<GlobalId, bool>(module.globals.size())};
    IdVector<FunctionId, bool> isReached(module.functions.size());
    std::vector<FunctionId> worklist;
    const auto reach = [&](FunctionId function) {
        if (!isReached[function]) {
            isReached[function] = true;
            worklist.push_back(function);
        }
    };
    for (const FunctionId id : module.functions.ids()) {
        if (module[id].interruptLine) {
            reach(id);
        }
    }
    while (!worklist.empty()) {
        const FunctionId function = worklist.back();
        worklist.pop_back();
        forEachInstruction(module[function], [&](const Instruction& instruction) {
            footprint.usesPointers = footprint.usesPointers || goesThroughPointer(instruction);
            for (const Value operand : instruction.operands) {
                if (operand.isGlobal()) {
                    footprint.namesGlobal[operand.asGlobal()] = true;
                }
            }
            if (instruction.opcode == Opcode::Call) {
                reach(instruction.callee);
            }
        });
    }
    return footprint;
}

} // namespace

void markHandlerAccesses(Module& module) {
    const HandlerFootprint handlers = findHandlerFootprint(module);
    const IdVector<GlobalId, bool> globalEscapes = findEscapingGlobals(module);

    IdVector<GlobalId, bool> isGlobalShared;
    bool pointersReachShared = handlers.usesPointers;
    for (const GlobalId global : module.globals.ids()) {
        isGlobalShared.add(handlers.namesGlobal[global] || (handlers.usesPointers && globalEscapes[global]));
        pointersReachShared = pointersReachShared || (isGlobalShared[global] && globalEscapes[global]);
    }

    for (Function& function : module.functions) {
        const IdVector<SlotId, bool> slotEscapes = findEscapingSlots(function);
        const auto isShared = [&](Value base) -> bool {
            if (base.isGlobal()) {
                return isGlobalShared[base.asGlobal()];
            }
            return base.isSlot() ? handlers.usesPointers && slotEscapes[base.asSlot()] : pointersReachShared;
        };
        forEachInstruction(function, [&](Instruction& instruction) {
            if (instruction.accessesMemory() && isShared(instruction.operands[0])) {
                instruction.access = Access::Volatile;
            }
        });
    }
}

} // namespace triad::ir
