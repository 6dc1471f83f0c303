// A handler may run between any two instructions, so what it can touch has to be read and written each time.
#include "lowering.hpp"

#include <algorithm>

namespace triad::ir {
namespace {

struct Sharing {
    IdVector<GlobalId, bool> isMentionedByHandler;
    IdVector<GlobalId, bool> escapes; ///< its address is used as a value
    bool handlersUsePointers = false;
};

template <class Visit>
void forEachEscapingAddress(const Instruction& instruction, Visit visit) {
    for (std::size_t index = instruction.accessesMemory() ? 1 : 0; index < instruction.operands.size(); ++index) {
        if (instruction.operands[index].isAddress()) {
            visit(instruction.operands[index]);
        }
    }
}

/// Accesses that are volatile already are those of mmio_read and its like, which are meant for devices.
bool goesThroughPointer(const Instruction& instruction) {
    return instruction.accessesMemory() && !instruction.operands[0].isAddress() &&
           instruction.access != Access::Volatile;
}

Sharing findSharing(const Module& module) {
    Sharing sharing{IdVector<GlobalId, bool>(module.globals.size()), IdVector<GlobalId, bool>(module.globals.size())};
    IdVector<FunctionId, bool> isReached(module.functions.size());
    std::vector<FunctionId> pending;
    const auto reach = [&](FunctionId function) {
        if (!isReached[function]) {
            isReached[function] = true;
            pending.push_back(function);
        }
    };
    for (const FunctionId id : module.functions.ids()) {
        if (module[id].interruptLine) {
            reach(id);
        }
        forEachInstruction(module[id], [&](const Instruction& instruction) {
            forEachEscapingAddress(instruction, [&](Value address) {
                if (address.isGlobal()) {
                    sharing.escapes[address.asGlobal()] = true;
                }
            });
        });
    }
    while (!pending.empty()) {
        const FunctionId function = pending.back();
        pending.pop_back();
        forEachInstruction(module[function], [&](const Instruction& instruction) {
            sharing.handlersUsePointers = sharing.handlersUsePointers || goesThroughPointer(instruction);
            for (const Value operand : instruction.operands) {
                if (operand.isGlobal()) {
                    sharing.isMentionedByHandler[operand.asGlobal()] = true;
                }
            }
            if (instruction.opcode == Opcode::Call) {
                reach(instruction.callee);
            }
        });
    }
    return sharing;
}

} // namespace

void markHandlerAccesses(Module& module) {
    const Sharing sharing = findSharing(module);
    bool pointersAreShared = sharing.handlersUsePointers;
    for (const GlobalId global : module.globals.ids()) {
        pointersAreShared = pointersAreShared || (sharing.isMentionedByHandler[global] && sharing.escapes[global]);
    }
    for (Function& function : module.functions) {
        IdVector<SlotId, bool> slotEscapes(function.slots.size());
        forEachInstruction(function, [&](const Instruction& instruction) {
            forEachEscapingAddress(instruction, [&](Value address) {
                if (address.isSlot()) {
                    slotEscapes[address.asSlot()] = true;
                }
            });
        });
        const auto isShared = [&](Value base) -> bool {
            if (base.isGlobal()) {
                return sharing.isMentionedByHandler[base.asGlobal()] ||
                       (sharing.handlersUsePointers && sharing.escapes[base.asGlobal()]);
            }
            return base.isSlot() ? sharing.handlersUsePointers && slotEscapes[base.asSlot()] : pointersAreShared;
        };
        forEachInstruction(function, [&](Instruction& instruction) {
            if (instruction.accessesMemory() && isShared(instruction.operands[0])) {
                instruction.access = Access::Volatile;
            }
        });
    }
}

} // namespace triad::ir
