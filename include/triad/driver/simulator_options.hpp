// The options that the two simulators share with each other, and with the compilers' --run.
#pragma once

#include "triad/driver/command_line.hpp"
#include "triad/sim/abcore16/simulator.hpp"
#include "triad/sim/debug/runner.hpp"
#include "triad/sim/tac/program.hpp"

namespace triad::driver {

/// What only one of the two simulators can be told.
struct MachineOptions {
    triad::tac::LoadOptions loading;
    triad::tac::ProcessorOptions tac;
    triad::abcore16::SimulatorOptions abcore16;
    std::optional<std::string> uartPath;
    // The last of each machine's options that was given, for a message; or empty.
    std::string givenForTac;
    std::string givenForAbcore16;
};

void declareTacOptions(CommandLine& line, MachineOptions& options);
void declareAbcore16Options(CommandLine& line, MachineOptions& options);
/// Reads the UART's input. Throws Error.
abcore16::SimulatorOptions optionsForBoard(const MachineOptions& options, const sim::RunSettings& settings);

/// Those that both simulators and --run take, apart from -q.
void declareRunOptions(CommandLine& line, sim::RunSettings& settings);
/// All of them, and the program's path.
void declareSimulatorOptions(CommandLine& line, sim::RunSettings& settings);

/// Throws UsageError for settings that contradict one another.
void checkRunOptions(const sim::RunSettings& settings);

/// Throws UsageError for a source program, or a file of the other machine, naming the command that takes it.
void refuseFileOfOtherCommand(const std::string& path, std::initializer_list<std::string_view> ownCommands);

} // namespace triad::driver
