// Holds the values that the debugger shows in optimised code to those of the unoptimised run.
#pragma once

#include "harness/debugged_run.hpp"

namespace triad::testing {

/// Checks the program of each seed on both machines, and prints what is wrong and a summary.
/// The programs need no machine and no level in their options.
ExitStatus checkShownValues(std::uint64_t firstSeed, std::uint64_t count,
                            const std::function<DebuggedProgram(std::uint64_t seed)>& makeProgram);

} // namespace triad::testing
