#include "triad/sim/debug/runner.hpp"

#include "report.hpp"
#include "trace.hpp"
#include "triad/sim/debug/interruption.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::sim {
namespace {

/// Often enough that Ctrl-C and output seem to be immediate.
constexpr std::uint64_t stepsBetweenLooks = std::uint64_t{1} << 20;

void runToEnd(Machine& machine, const RunSettings& settings, Console& console) {
    const std::uint64_t limit = settings.maxSteps.value_or(UINT64_MAX);
    while (machine.state() == State::Running && machine.steps() < limit && !isInterrupted()) {
        if (settings.traces) {
            Step step;
            console.errors.write(traceStep(machine, step));
        } else {
            machine.run(machine.steps() + std::min(limit - machine.steps(), stepsBetweenLooks));
            console.output.flush();
        }
    }
}

ExitStatus reportEnd(const Machine& machine, const RunSettings& settings, Output& errors) {
    if (machine.state() == State::Halted) {
        if (!settings.isQuiet) {
            errors.write(fmt::format("halted at address {} after {}\n", machine.describe(machine.pc()),
                                     countOf(machine.steps(), "step")));
        }
        return ExitStatus::Success;
    }
    if (isInterrupted()) {
        errors.write(describeStop(machine, "stopped",
                                  fmt::format("interrupted after {}", countOf(machine.steps(), "step")), settings));
        return ExitStatus::Interrupted;
    }
    const bool isOutOfSteps = machine.state() == State::Running;
    errors.write(describeStop(
        machine, "fault",
        isOutOfSteps ? fmt::format("the step limit of {} is reached", machine.steps()) : machine.fault(), settings));
    return ExitStatus::Fault;
}

} // namespace

ExitStatus runProgram(const MachineFactory& makeMachine, const RunSettings& settings, Console& console) {
    const InterruptionGuard guard;
    const std::unique_ptr<Machine> machine = makeMachine(console);
    const std::vector<CellRange> cells = cellsToPrint(*machine, settings);

    runToEnd(*machine, settings, console);
    machine->finish();
    if (machine->state() == State::Halted) {
        for (const CellRange& range : cells) {
            printCells(range, *machine, settings.radix, console.output);
        }
    }
    console.output.flush();

    const ExitStatus status = reportEnd(*machine, settings, console.errors);
    if (settings.showsStatistics) {
        console.errors.write(machine->statistics() + '\n');
    }
    console.errors.flush();
    return status;
}

} // namespace triad::sim
