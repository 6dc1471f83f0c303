// A flow-insensitive escape analysis: one walk marks each variable whose address is used as anything but the base of
// a load or a store. The header has an example, and says why that is enough.
#include "triad/ir/internal/escape_analysis.hpp"

namespace triad::ir {
namespace {

/// Calls `visit` on each operand in the block, except for the bases of its loads and stores.
template <class Visit>
void forEachUseAsValue(const Block& block, Visit visit) {
    for (const Phi& phi : block.phis) {
        for (const PhiInput& input : phi.inputs) {
            visit(input.value);
        }
    }
    for (const Instruction& instruction : block.instructions) {
        const std::size_t first = instruction.accessesMemory() ? 1 : 0;
        for (std::size_t index = first; index < instruction.operands.size(); ++index) {
            visit(instruction.operands[index]);
        }
    }
}

} // namespace

IdVector<GlobalId, bool> findGlobalsEscapingInData(const Module& module) {
    IdVector<GlobalId, bool> escapes;
    for (const Global& global : module.globals) {
        escapes.add(global.linkage == Linkage::Imported);
    }
    for (const Global& global : module.globals) {
        for (const InitialAddress& each : global.initialAddresses) {
            escapes[each.address.asGlobal()] = true;
        }
    }
    return escapes;
}

void addGlobalsEscapingIn(const Block& block, IdVector<GlobalId, bool>& escapes) {
    forEachUseAsValue(block, [&](Value value) {
        if (value.isGlobal()) {
            escapes[value.asGlobal()] = true;
        }
    });
}

IdVector<GlobalId, bool> findEscapingGlobals(const Module& module) {
    IdVector<GlobalId, bool> escapes = findGlobalsEscapingInData(module);
    for (const Function& function : module.functions) {
        for (const Block& block : function.blocks) {
            addGlobalsEscapingIn(block, escapes);
        }
    }
    return escapes;
}

IdVector<SlotId, bool> findEscapingSlots(const Function& function) {
    IdVector<SlotId, bool> escapes(function.slots.size());
    if (function.slots.empty()) {
        return escapes;
    }
    for (const Block& block : function.blocks) {
        forEachUseAsValue(block, [&](Value value) {
            if (value.isSlot()) {
                escapes[value.asSlot()] = true;
            }
        });
    }
    return escapes;
}

} // namespace triad::ir
