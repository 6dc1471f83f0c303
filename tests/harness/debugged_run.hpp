// Runs a program under the debugger's own machinery, for tests that look at every stop.
#pragma once

#include "../../sim/debug/debugger/values.hpp"
#include "triad/driver/compile.hpp"

namespace triad::testing {

struct DebuggedProgram {
    std::string path; ///< beside which its includes are sought
    std::string text;
    driver::CompileOptions options;
    std::string input;
};

/// Throws Error if the program does not compile.
std::string assemblyOf(const DebuggedProgram& program);

/// Calls `visit` wherever `step` would stop. Returns whether the run came to its end within so many steps.
/// Throws Error if the program does not compile.
bool visitStops(const DebuggedProgram& program, std::uint64_t mostSteps,
                const std::function<void(const sim::Timeline&)>& visit);

/// Compiles the program with and without the markers for the debugger, and compares all but the comments.
bool markersChangeCode(DebuggedProgram program);

} // namespace triad::testing
