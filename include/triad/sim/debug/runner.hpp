// Runs a program from start to end, as the simulators and --run do.
#pragma once

#include "triad/sim/debug/cells.hpp"

namespace triad::sim {

/// By the name of the file and the number of the line.
using LineCosts = std::map<std::pair<std::string, std::uint32_t>, std::uint64_t>;

struct RunSettings {
    bool isQuiet = false;
    bool traces = false;
    bool showsStatistics = false;
    bool profiles = false;
    bool isInteractive = false;
    std::optional<std::uint64_t> maxSteps;
    std::vector<std::string> printLists;
    std::vector<std::string> dumps;
    Radix radix = Radix::Decimal;
    std::function<void(const LineCosts&)> takesLineCosts; ///< is told the time of each line after the run
    std::string programPath; ///< names the program in messages; its sources are sought beside it
    bool showsWarnings = true;
    std::optional<std::string> inputPath; ///< of what the program reads, in place of the console's input
};

/// Throws Error for what keeps the run from starting, and if the output cannot be written.
ExitStatus runProgram(const MachineFactory& makeMachine, const RunSettings& settings, Console& console);

} // namespace triad::sim
