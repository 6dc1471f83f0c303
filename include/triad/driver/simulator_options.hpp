// The options that the two simulators share with each other, and with the compilers' --run.
#pragma once

#include "triad/driver/command_line.hpp"
#include "triad/sim/debug/runner.hpp"

namespace triad::driver {

/// Those that --run takes too.
void declareRunOptions(CommandLine& line, sim::RunSettings& settings);
/// All of them, and the program's path.
void declareSimulatorOptions(CommandLine& line, sim::RunSettings& settings);

/// Throws UsageError for settings that contradict one another.
void checkRunOptions(const sim::RunSettings& settings);

/// Throws UsageError for a source program, or a file of the other machine, naming the command that takes it.
void refuseFileOfOtherCommand(const std::string& path, std::initializer_list<std::string_view> ownCommands);

} // namespace triad::driver
