// Sends what a program prints through the UART, since on the board OUT only drives pins.
//
//     print line %n      becomes      call @.send_line(%n)
//
// Sending takes many instructions. A handler that printed in the middle of them could overwrite a byte, or put its
// digits among the main program's. So if any handler prints, each Print becomes a critical section: interrupts are
// disabled for as long as it lasts, and are then put back as they were.
#include "steps.hpp"
#include "triad/backends/common/expansions.hpp"

namespace triad::backends::sal {
namespace {

bool isPrint(const ir::Instruction& instruction) {
    return instruction.opcode == ir::Opcode::Print;
}

bool someHandlerPrints(const ir::Module& module) {
    const opt::CallGraph calls(module);
    return std::ranges::any_of(calls.bottomUp(), [&](ir::FunctionId id) {
        return calls.runsInHandler(id) && ir::hasInstruction(module[id], isPrint);
    });
}

std::string routineFor(OutputKind kind) {
    if (kind != OutputKind::Number && kind != OutputKind::NumberLine) {
        return ".send_byte";
    }
    return kind == OutputKind::Number ? ".send_number" : ".send_line";
}

} // namespace

PrintGuard choosePrintGuard(const ir::Module& module) {
    return someHandlerPrints(module) ? PrintGuard::CriticalSection : PrintGuard::None;
}

void printThroughUart(ir::Function& function, PrintGuard guard, Runtime& runtime) {
    Expander::run(function, isPrint, [&](const ir::Instruction& print, Expander& expander) {
        const std::string routine = routineFor(print.output) + (guard == PrintGuard::None ? "" : "_atomically");
        expander.emit(ir::makeCall(runtime.link(routine), {}, print.operands, print.span));
    });
}

} // namespace triad::backends::sal
