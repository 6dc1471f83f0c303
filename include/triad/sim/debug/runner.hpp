// Runs a program from start to end, as the simulators and --run do.
#pragma once

#include "triad/sim/debug/cells.hpp"

namespace triad::sim {

struct RunSettings {
    bool isQuiet = false;
    bool traces = false;
    bool showsStatistics = false;
    std::optional<std::uint64_t> maxSteps;
    std::vector<std::string> printLists;
    std::vector<std::string> dumps;
    Radix radix = Radix::Decimal;
    std::string programPath; ///< names the program in messages; its sources are sought beside it
};

/// Throws Error for what keeps the run from starting, and if the output cannot be written.
ExitStatus runProgram(const MachineFactory& makeMachine, const RunSettings& settings, Console& console);

} // namespace triad::sim
