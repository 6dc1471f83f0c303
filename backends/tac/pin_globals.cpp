// On tac a register is a cell, so a value that comes from a global or goes into one can live in that global's own
// cell. Each such global gets a fixed register, its accesses become copies, and coalescing does the rest. While it
// does, the calls and returns that can see the global name the register, so that it holds the right value at those.
#include "steps.hpp"
#include "triad/backends/common/coalesce.hpp"
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"

#include <algorithm>

namespace triad::backends::tac {
namespace {

using ir::Register;

/// Each costs an operand at every call that can see it.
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
        if (pin == pins.end() && pins.size() == mostPins) {
            return;
        }
        pin = pin != pins.end() ? pin : pins.insert(pin, {base.asGlobal(), function.newRegister()});
        access = access.opcode == ir::Opcode::Load ? ir::makeCopy(access.result(), pin->holder, access.span)
                                                   : ir::makeCopy(pin->holder, access.operands[2], access.span);
    });
    return pins;
}

} // namespace

Pins coalesceWithGlobals(ir::Function& function, const ir::Module& module, const opt::ModuleMemory& memory) {
    Pins pins = turnAccessesIntoCopies(function, module, memory);
    std::vector<Register> fixed;
    const std::size_t parameterCount = function.parameters.size();
    for (const Pin& pin : pins) {
        const opt::Regions region = opt::ModuleMemory::regionOf(pin.global);
        fixed.push_back(function.parameters.emplace_back(pin.holder));
        forEachInstruction(function, [&](ir::Instruction& each) {
            const bool calls = each.opcode == ir::Opcode::Call;
            if (each.opcode == ir::Opcode::Return ||
                (calls && ((memory.readBy(each.callee) | memory.writtenBy(each.callee)) & region) != 0)) {
                each.operands.push_back(pin.holder);
            }
            if (calls && (memory.writtenBy(each.callee) & region) != 0) {
                each.results.push_back(pin.holder);
            }
        });
    }
    coalesce(function, fixed);

    function.parameters.resize(parameterCount);
    const auto shorten = [](auto& list, std::size_t count) {
        while (list.size() > count) {
            list.pop_back();
        }
    };
    forEachInstruction(function, [&](ir::Instruction& each) {
        if (each.opcode == ir::Opcode::Return) {
            shorten(each.operands, function.resultCount);
        } else if (each.opcode == ir::Opcode::Call) {
            shorten(each.operands, module[each.callee].parameters.size());
            shorten(each.results, module[each.callee].resultCount);
        }
    });
    return pins;
}

} // namespace triad::backends::tac
