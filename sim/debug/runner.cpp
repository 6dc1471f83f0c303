#include "triad/sim/debug/runner.hpp"

#include "debugger/debugger.hpp"
#include "profile.hpp"
#include "report.hpp"
#include "terminal.hpp"
#include "trace.hpp"
#include "triad/sim/debug/interruption.hpp"
#include "triad/support/files.hpp"
#include "triad/support/text.hpp"

#include <ctime>
#include <fmt/core.h>

namespace triad::sim {
namespace {

/// Someone at a terminal cannot tell a silent program from a broken simulator. It goes by the processor's time, so that
/// waiting for input does not count. Having written to the errors, it does not speak again.
void reassure(const Machine& machine, std::clock_t start, Console& console) {
    constexpr std::clock_t patience = 3 * CLOCKS_PER_SEC;
    const bool isSilent = !console.output.hasBeenWritten() && !console.errors.hasBeenWritten();
    if (machine.state() == State::Running && console.errors.isTerminal() && isSilent &&
        std::clock() - start >= patience) {
        console.errors.write(fmt::format("still running after {}; Ctrl-C stops it, and --max-steps sets a limit\n",
                                         countOf(machine.steps(), "step")));
    }
}

void followSteps(Machine& machine, std::uint64_t limit, bool traces, std::optional<Profile>& profile,
                 Console& console) {
    while (machine.state() == State::Running && machine.steps() < limit && !isInterrupted()) {
        if (profile && !traces) {
            profile->runAhead(limit - 1);
        }
        const Step step = traces ? traceStep(machine, console.errors) : machine.step();
        if (profile) {
            profile->follow(step);
        }
    }
}

void runToEnd(Machine& machine, const RunSettings& settings, std::optional<Profile>& profile, Console& console) {
    const std::uint64_t limit = settings.maxSteps.value_or(UINT64_MAX);
    const std::clock_t start = std::clock();
    while (machine.state() == State::Running && machine.steps() < limit && !isInterrupted()) {
        const std::uint64_t nextLook = machine.steps() + std::min(limit - machine.steps(), stepsBetweenLooks);
        if (settings.traces || profile) {
            followSteps(machine, nextLook, settings.traces, profile, console);
        } else {
            machine.run(nextLook);
        }
        console.output.flush();
        showWarnings(machine, settings, console.errors);
        reassure(machine, start, console);
        console.errors.flush();
    }
    if (profile) {
        profile->settle();
    }
}

ExitStatus reportEnd(const Machine& machine, const RunSettings& settings, Output& errors) {
    if (machine.state() == State::Halted) {
        if (!settings.isQuiet) {
            errors.write(fmt::format("halted at address {} after {}{}\n", machine.describe(machine.pc()),
                                     countOf(machine.steps(), "step"), describeExitStatus(machine)));
        }
        return static_cast<ExitStatus>(machine.exitStatus());
    }
    if (isInterrupted()) {
        errors.write(describeStop(machine, "stopped",
                                  fmt::format("interrupted after {}", countOf(machine.steps(), "step")), settings));
        return ExitStatus::Interrupted;
    }
    errors.write(describeFailure(machine, settings));
    return ExitStatus::Fault;
}

} // namespace

ExitStatus runProgram(const MachineFactory& makeMachine, const RunSettings& settings, Console& console) {
    const InterruptionGuard guard;
    if (settings.isInteractive) {
        return debug(makeMachine, settings, console);
    }
    if (settings.inputPath) {
        console.input = Input(readFile(*settings.inputPath));
    }
    const std::unique_ptr<Machine> machine = makeMachine(console);
    const std::vector<CellRange> cells = cellsToPrint(*machine, settings);

    std::optional<Profile> profile;
    if (settings.profiles || settings.takesLineCosts) {
        profile.emplace(*machine);
    }
    runToEnd(*machine, settings, profile, console);
    leaveKeyMode();
    machine->finish();
    if (machine->state() == State::Halted) {
        for (const CellRange& range : cells) {
            printCells(range, *machine, settings.radix, console.output);
        }
    }
    console.output.flush();

    const ExitStatus status = reportEnd(*machine, settings, console.errors);
    if (settings.takesLineCosts) {
        settings.takesLineCosts(profile->lineCosts());
    }
    if (settings.profiles) {
        console.errors.write(profile->report(settings.programPath));
    }
    if (settings.showsStatistics) {
        console.errors.write(machine->statistics() + '\n');
    }
    console.errors.flush();
    return status;
}

} // namespace triad::sim
