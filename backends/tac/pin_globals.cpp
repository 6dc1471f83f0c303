// Coalescing with precoloured registers. On tac a register is a cell like any other, so a value that comes from a
// global, or goes into one, can live in that global's own cell.
//
//     %a = load @n, 0
//     %b = add %a, 1          becomes     %n = add %n, 1      where %n is pinned to the cell of @n
//     store @n, 0, %b
//
// Each such global gets a register that is pinned to its cell. Its loads and stores become copies, and ordinary
// coalescing removes what it can of those.
//
// The cell has to hold the global's value whenever other code may look. So for as long as coalescing runs, the pinned
// register is an extra parameter, an extra operand of each return or exit and of each call that can see the global, and
// an extra result of each call that can change it. Liveness then keeps other values out of the cell at those points.
#include "steps.hpp"
#include "triad/backends/common/coalesce.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"

#include <algorithm>

namespace triad::backends::tac {
namespace {

using ir::Register;

/// Each pin adds an operand to many calls, so a limit keeps the time linear.
constexpr std::size_t mostPins = 32;

Pins turnAccessesIntoCopies(ir::Function& function, const ir::Module& module, const opt::ModuleMemory& memory) {
    Pins pins;
    forEachInstruction(function, [&](ir::Instruction& access) {
        const ir::Value base = access.accessesMemory() ? access.operands[0] : ir::Value();
        if (!base.isGlobal() || module[base.asGlobal()].extent.elementCount != 1 ||
            !memory.usage(base.asGlobal()).canLiveInRegisters()) {
            return;
        }
        auto pin = std::ranges::find(pins, base.asGlobal(), &Pin::global);
        if (pin == pins.end()) {
            if (pins.size() == mostPins) {
                return;
            }
            pin = pins.insert(pin, {base.asGlobal(), function.newRegister()});
        }
        access.replaceBy(access.opcode == ir::Opcode::Load
                             ? ir::makeCopy(access.result(), pin->holder, access.span)
                             : ir::makeCopy(pin->holder, access.operands[2], access.span));
    });
    return pins;
}

void addImplicitOperands(ir::Function& function, const Pin& pin, const opt::ModuleMemory& memory) {
    const opt::Regions region = opt::ModuleMemory::regionOf(pin.global);
    function.parameters.push_back(pin.holder);
    forEachInstruction(function, [&](ir::Instruction& each) {
        const bool isCall = each.opcode == ir::Opcode::Call;
        const bool mayRead = isCall && (memory.readBy(each.callee) & region) != 0;
        const bool mayWrite = isCall && (memory.writtenBy(each.callee) & region) != 0;
        // A callee that may write the global need not do so, and then the old value lasts.
        if (each.opcode == ir::Opcode::Return || each.opcode == ir::Opcode::Exit || mayRead || mayWrite) {
            each.operands.push_back(pin.holder);
        }
        if (mayWrite) {
            each.results.push_back(pin.holder);
        }
    });
}

/// A debugger can read a global from its cell just where the pinned register is live.
void bindToCells(ir::Function& function, const Pins& pins) {
    std::uint32_t lastIdentity = UINT32_MAX; // far from those of the registers
    for (const Pin& pin : pins) {
        function.heldGlobals.push_back(pin.global);
        forEachMarker(function, [&](ir::Marker& marker) {
            const bool isOfFault = marker.isOfCheck || marker.kind == facts::PointKind::Fault;
            if (!isOfFault && std::ranges::count(marker.bindings, pin.global, &ir::Binding::global) == 0) {
                marker.bindings.push_back(
                    {.global = pin.global, .value = pin.holder, .identity = --lastIdentity, .isOwnCell = true});
            }
        });
    }
}

/// DIV writes two neighbouring cells, which those of two globals need not be. If both results are wanted, they keep
/// registers of their own.
std::vector<Register> withPairedResults(std::vector<Register> fixed, const ir::Function& function) {
    const auto useCounts = opt::countUses(function);
    forEachInstruction(function, [&](const ir::Instruction& each) {
        if (ir::isDivision(each.opcode) && useCounts[each.results[0]] > 0 && useCounts[each.results[1]] > 0) {
            fixed.insert(fixed.end(), each.results.begin(), each.results.end());
        }
    });
    return fixed;
}

template <class List>
void shorten(List& list, std::size_t count) {
    while (list.size() > count) {
        list.pop_back();
    }
}

void removeImplicitOperands(ir::Function& function, const ir::Module& module, std::size_t pinCount) {
    shorten(function.parameters, function.parameters.size() - pinCount);
    forEachInstruction(function, [&](ir::Instruction& each) {
        if (each.opcode == ir::Opcode::Return) {
            shorten(each.operands, function.resultCount);
        } else if (each.opcode == ir::Opcode::Exit) {
            shorten(each.operands, 1);
        } else if (each.opcode == ir::Opcode::Call) {
            shorten(each.operands, module[each.callee].parameters.size());
            shorten(each.results, module[each.callee].resultCount);
        }
    });
}

} // namespace

Pins coalesceWithGlobals(ir::Function& function, const ir::Module& module, const opt::ModuleMemory& memory) {
    Pins pins = turnAccessesIntoCopies(function, module, memory);
    std::vector<Register> holders;
    for (const Pin& pin : pins) {
        addImplicitOperands(function, pin, memory);
        holders.push_back(pin.holder);
    }
    bindToCells(function, pins);
    coalesce(function, withPairedResults(holders, function));
    removeImplicitOperands(function, module, pins.size());
    forgetDeadRegisters(function, holders);
    return pins;
}

} // namespace triad::backends::tac
