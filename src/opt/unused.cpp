// Global dead-code elimination. It removes the functions that neither the entry nor a handler can reach, and then the
// globals and slots that no instruction mentions.
//
//     global @table word 100
//     func @helper() { ... load @table ... }      both go, if nothing calls @helper
//
// An exported global stays, since the user may look at it after the run. What remains is numbered anew.
#include "triad/ir/internal/names.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/opt/call_graph.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

namespace triad::opt {
namespace {

using namespace ir;

/// Keeps the chosen elements in order, and gives the new id of each.
template <class IdType, class Element, class Predicate>
IdVector<IdType, IdType> keepOnly(IdVector<IdType, Element>& elements, Predicate isKept) {
    IdVector<IdType, IdType> newIds(elements.size());
    IdVector<IdType, Element> kept;
    for (const IdType id : elements.ids()) {
        if (isKept(id)) {
            newIds[id] = kept.add(std::move(elements[id]));
        }
    }
    elements = std::move(kept);
    return newIds;
}

template <class Visit>
void forEachAddress(Function& function, Value::Kind kind, Visit visit) {
    for (Block& block : function.blocks) {
        forEachUse(block, [&](Value& value) {
            if (value.kind == kind) {
                visit(value);
            }
        });
    }
}

/// What each function refers to, found in one walk of the program.
struct References {
    CallGraph::Callees callees;
    IdVector<FunctionId, std::vector<GlobalId>> globals;

    explicit References(const Module& module) : callees(module.functions.size()), globals(module.functions.size()) {
        for (const FunctionId id : module.functions.ids()) {
            prefetch(module[id]);
            for (const Block& block : module[id].blocks) {
                prefetchAfter(block, module[id]);
                add(id, block);
            }
            // A debugger seeks a removed global in the entry function alone.
            if (id != module.entry) {
                std::ranges::copy(module[id].heldGlobals, std::back_inserter(globals[id]));
            }
        }
    }

    void add(FunctionId function, const Block& block) {
        forEachUse(block, [&](Value value) {
            if (value.isGlobal()) {
                globals[function].push_back(value.asGlobal());
            }
        });
        for (const Instruction& instruction : block.instructions) {
            if (instruction.opcode == Opcode::Call) {
                callees[function].push_back(instruction.callee);
            }
        }
    }
};

void removeFunctions(Module& module, const CallGraph& calls) {
    if (calls.bottomUp().size() == module.functions.size()) {
        return;
    }
    const auto newIds = keepOnly(module.functions, [&](FunctionId id) { return calls.isReachable(id); });
    module.entry = newIds[module.entry];
    for (Function& function : module.functions) {
        for (Block& block : function.blocks) {
            for (Instruction& instruction : block.instructions) {
                if (instruction.opcode == Opcode::Call || instruction.opcode == Opcode::HandlerAddress) {
                    instruction.callee = newIds[instruction.callee];
                }
            }
        }
    }
}

/// A global is used if code that can run mentions it, if it is exported, or if a global that is used starts with its
/// address.
IdVector<GlobalId, bool> findUsedGlobals(const Module& module, const CallGraph& calls, const References& references) {
    IdVector<GlobalId, bool> isUsed(module.globals.size());
    std::vector<GlobalId> worklist;
    const auto use = [&](GlobalId global) {
        if (!isUsed[global]) {
            isUsed[global] = true;
            worklist.push_back(global);
        }
    };
    for (const FunctionId id : calls.bottomUp()) {
        std::ranges::for_each(references.globals[id], use);
    }
    for (const GlobalId id : module.globals.ids()) {
        if (module[id].linkage == Linkage::Exported) {
            use(id);
        }
    }
    while (!worklist.empty()) {
        const GlobalId next = worklist.back();
        worklist.pop_back();
        for (const InitialAddress& each : module[next].initialAddresses) {
            use(each.address.asGlobal());
        }
    }
    return isUsed;
}

/// A binding to the address of what has been removed loses its value.
template <class IdType>
void renumberBoundAddresses(Function& function, Value::Kind kind, const IdVector<IdType, IdType>& newIds) {
    forEachBinding(function, [&](Binding& binding) {
        if (binding.value->kind == kind) {
            const IdType newId = newIds[IdType(binding.value->index)];
            binding.value = newId ? std::optional(Value::address(newId, binding.value->number)) : std::nullopt;
        }
    });
}

/// What a debugger is told of a global that has been removed.
Local remainsOf(const Global& global) {
    const bool isConstant = !global.mayBeStale && global.extent.elementCount == 1 && global.initialAddresses.empty() &&
                            global.linkage == Linkage::Private;
    return {global.name,
            global.type,
            {},
            isConstant ? std::optional(global.initial.empty() ? 0 : global.initial[0]) : std::nullopt};
}

void removeGlobals(Module& module, const IdVector<GlobalId, bool>& isUsed) {
    if (std::ranges::count(isUsed, false) == 0) {
        return;
    }
    IdVector<GlobalId, LocalId> remains(module.globals.size());
    const auto newIds = keepOnly(module.globals, [&](GlobalId id) {
        const bool isKept = isUsed[id];
        if (!isKept && !isCompilerGenerated(module[id].name)) {
            remains[id] = module.locals.add(remainsOf(module[id]));
        }
        return isKept;
    });
    const auto renumber = [&](Value& address) { address.index = newIds[address.asGlobal()].index; };
    for (Function& function : module.functions) {
        forEachAddress(function, Value::Kind::Global, renumber);
        renumberBoundAddresses(function, Value::Kind::Global, newIds);
        forEachMarker(function, [&](Marker& marker) {
            for (Binding& binding : marker.bindings) {
                if (binding.global) {
                    binding.local = remains[binding.global];
                    binding.global = newIds[binding.global];
                }
            }
        });
        std::ranges::for_each(function.heldGlobals, [&](GlobalId& held) { held = newIds[held]; });
        std::erase(function.heldGlobals, GlobalId());
    }
    for (Global& global : module.globals) {
        std::ranges::for_each(global.initialAddresses, renumber, &InitialAddress::address);
    }
}

void removeSlots(Function& function) {
    IdVector<SlotId, bool> isUsed(function.slots.size());
    forEachAddress(function, Value::Kind::Slot, [&](Value address) { isUsed[address.asSlot()] = true; });
    const auto newIds = keepOnly(function.slots, [&](SlotId id) -> bool { return isUsed[id]; });
    forEachAddress(function, Value::Kind::Slot,
                   [&](Value& address) { address.index = newIds[address.asSlot()].index; });
    renumberBoundAddresses(function, Value::Kind::Slot, newIds);
}

} // namespace

void removeUnused(Module& module, Level /*level*/) {
    References references(module);
    const CallGraph calls(module, std::move(references.callees));
    const IdVector<GlobalId, bool> isUsed = findUsedGlobals(module, calls, references);
    removeFunctions(module, calls);
    removeGlobals(module, isUsed);
    for (Function& function : module.functions) {
        if (!function.slots.empty()) {
            removeSlots(function);
        }
    }
}

} // namespace triad::opt
