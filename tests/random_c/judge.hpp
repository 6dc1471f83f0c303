// Decides whether sslc is right about a C program.
#pragma once

#include "random_c/program.hpp"

#include <map>
#include <span>
#include <vector>

namespace triad::testing {

struct CVerdict {
    std::optional<std::string> output; ///< of the IR interpreter; absent if the run is too long
    std::string complaint;             ///< empty if all runs agree
    std::map<std::string_view, int> runsOnMachine;
    int oversizeCount = 0; ///< builds that did not fit their machine, or its stack
};

/// The text that sslc gets.
std::string asSsl(const CProgram& program);

/// Holds each machine, at each level and in each model, to the IR interpreter's run of the unoptimised program.
CVerdict judge(const CProgram& program);

/// What each program prints when avr-gcc compiles it and simavr runs it. Throws Error if either fails.
std::vector<std::string> runOnAvr(std::span<const CProgram> programs);

} // namespace triad::testing
