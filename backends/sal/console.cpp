// On the board OUT only drives pins, so text has to go through the UART.
#include "steps.hpp"
#include "triad/backends/common/expansions.hpp"

namespace triad::backends::sal {

void printThroughUart(ir::Function& function, Runtime& runtime) {
    const auto prints = [](const ir::Instruction& each) { return each.opcode == ir::Opcode::Print; };
    Expander::run(function, prints, [&](const ir::Instruction& print, Expander& expander) {
        const char* routine = print.output == OutputKind::Character ? ".send_byte"
                              : print.output == OutputKind::Number  ? ".send_number"
                                                                    : ".send_line";
        expander.emit(ir::makeCall(runtime.link(routine), {}, print.operands, print.span));
    });
}

} // namespace triad::backends::sal
