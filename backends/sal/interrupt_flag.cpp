// Keeps track of whether interrupts are enabled, which the processor cannot tell a program.
//
//     disable_interrupts          becomes     disable_interrupts;  store volatile @.interrupts_enabled, 0, 0
//     %r = are_interrupts_enabled becomes     %r = load volatile @.interrupts_enabled, 0
//
// The global is changed only while interrupts are disabled, which means that a handler can never find it out of date.
#include "steps.hpp"
#include "triad/ir/make.hpp"

namespace triad::backends::sal {
namespace {

using ir::Value;

/// Entering a handler disables interrupts and leaving it enables them, just as the two instructions do.
void trackInterruptsIn(ir::Function& function, ir::GlobalId flag) {
    const auto record = [&](bool areEnabled, Span span) {
        ir::Instruction store =
            ir::makeStore(Value::address(flag), Value::constant(0), Value::constant(areEnabled ? 1 : 0), span);
        store.access = ir::Access::Volatile;
        return store;
    };
    const bool isHandler = function.interruptLine.has_value();
    for (const ir::BlockId block : function.blocks.ids()) {
        std::vector<ir::Instruction> tracked;
        if (isHandler && block == ir::entryBlock) {
            tracked.push_back(record(false, function.span));
        }
        for (const ir::Instruction& instruction : function[block].instructions) {
            if (instruction.opcode == ir::Opcode::EnableInterrupts ||
                (isHandler && instruction.opcode == ir::Opcode::Return)) {
                tracked.push_back(record(true, instruction.span));
            }
            tracked.push_back(instruction);
            if (instruction.opcode == ir::Opcode::AreInterruptsEnabled) {
                tracked.back().replaceBy(
                    ir::makeLoad(instruction.result(), Value::address(flag), Value::constant(0), instruction.span));
                tracked.back().access = ir::Access::Volatile;
            }
            if (instruction.opcode == ir::Opcode::DisableInterrupts) {
                tracked.push_back(record(false, instruction.span));
            }
        }
        function[block].instructions = std::move(tracked);
    }
}

} // namespace

void trackInterruptFlag(ir::Module& module, PrintGuard guard) {
    const auto asks = [](const ir::Function& function) {
        return ir::hasInstruction(
            function, [](const ir::Instruction& each) { return each.opcode == ir::Opcode::AreInterruptsEnabled; });
    };
    if (guard == PrintGuard::None && std::ranges::none_of(module.functions, asks)) {
        return;
    }
    const ir::GlobalId flag = module.globals.add({.name = ".interrupts_enabled", .initial = {0}});
    for (ir::Function& function : module.functions) {
        trackInterruptsIn(function, flag);
    }
}

} // namespace triad::backends::sal
