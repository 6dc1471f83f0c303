// Sends what a program prints through the UART, since on the board OUT only drives pins.
//
//     print line %n      becomes      call @.send_line(%n)
//
// Sending takes many instructions. A handler that printed in the middle of them could overwrite a byte, or put its
// digits among the main program's. So if any handler prints, each Print becomes a critical section: interrupts are
// disabled for as long as it lasts, and are then put back as they were.
//
// The processor cannot tell a program whether interrupts are enabled, so a global keeps track. It is changed only while
// interrupts are disabled, which means that a handler can never find it out of date.
#include "steps.hpp"
#include "triad/backends/common/expansions.hpp"

namespace triad::backends::sal {
namespace {

using ir::Value;

bool isPrint(const ir::Instruction& instruction) {
    return instruction.opcode == ir::Opcode::Print;
}

bool someHandlerPrints(const ir::Module& module) {
    const opt::CallGraph calls(module);
    return std::ranges::any_of(calls.bottomUp(), [&](ir::FunctionId id) {
        return calls.runsInHandler(id) && ir::hasInstruction(module[id], isPrint);
    });
}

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
            if (instruction.opcode == ir::Opcode::DisableInterrupts) {
                tracked.push_back(record(false, instruction.span));
            }
        }
        function[block].instructions = std::move(tracked);
    }
}

std::string routineFor(OutputKind kind) {
    if (kind == OutputKind::Character) {
        return ".send_byte";
    }
    return kind == OutputKind::Number ? ".send_number" : ".send_line";
}

} // namespace

PrintGuard guardPrints(ir::Module& module) {
    if (!someHandlerPrints(module)) {
        return PrintGuard::None;
    }
    const ir::GlobalId flag = module.globals.add({.name = ".interrupts_enabled", .initial = {0}});
    for (ir::Function& function : module.functions) {
        trackInterruptsIn(function, flag);
    }
    return PrintGuard::CriticalSection;
}

void printThroughUart(ir::Function& function, PrintGuard guard, Runtime& runtime) {
    Expander::run(function, isPrint, [&](const ir::Instruction& print, Expander& expander) {
        const std::string routine = routineFor(print.output) + (guard == PrintGuard::None ? "" : "_atomically");
        expander.emit(ir::makeCall(runtime.link(routine), {}, print.operands, print.span));
    });
}

} // namespace triad::backends::sal
