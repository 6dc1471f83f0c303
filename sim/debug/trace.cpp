#include "trace.hpp"

#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::sim {

Step traceStep(Machine& machine, Output& output) {
    const Address address = machine.pc();
    const std::string instruction = printable(machine.disassemble(address));
    const Step step = machine.step();
    std::string line = fmt::format("{}  {:<24} {}", machine.describe(address),
                                   step.transfer == Step::Transfer::Interrupt ? "(interrupt)" : instruction,
                                   machine.describeRegisters());
    if (step.written) {
        line += fmt::format("  [{}]={}", machine.describe(*step.written), machine.peek(*step.written, false));
    }
    output.write(line + '\n');
    return step;
}

} // namespace triad::sim
