// Decides whether the toolchain is right about a program.
#pragma once

#include "random/generator.hpp"
#include "triad/driver/languages.hpp"

namespace triad::testing {

struct Verdict {
    /// The output, or each printed cell on a line; then "fault" on a line if there was one. Empty if the run is too
    /// long.
    std::string result;
    std::string complaint; ///< empty if all agree
    int runCount = 0;
    int oversizeCount = 0; ///< builds that did not fit their machine, or its stack
};

std::string withPrefix(const std::string& text, std::string_view prefix);

/// Holds each machine, at each level and in each model, to the IR interpreter's run of the unoptimised program.
Verdict judge(const RandomProgram& program, const driver::Language& language);

/// Compiles the twins as one program with gcc or Go, runs it, and gives each twin's result. Throws Error if that fails.
std::vector<std::string> runTwins(const std::vector<RandomProgram>& programs, bool areGo);

} // namespace triad::testing
