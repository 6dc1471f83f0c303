// Decides whether the toolchain is right about a program.
#pragma once

#include "random/generator.hpp"
#include "triad/driver/languages.hpp"

#include <map>

namespace triad::testing {

struct Lines {
    std::set<std::uint32_t> withCode; ///< a statement such as `x = x` needs none
    std::set<std::uint32_t> visited;  ///< by the profile
};

struct Verdict {
    /// The output, or each printed cell on a line; then "fault" on a line if there was one. Empty if the run is too
    /// long.
    std::string result;
    std::string complaint; ///< empty if all agree
    int runCount = 0;
    int oversizeCount = 0;                            ///< builds that did not fit their machine, or its stack
    std::map<std::string_view, Lines> linesOnMachine; ///< at -O0
};

struct TwinRun {
    std::string result;
    std::set<int> statementsThatRan;
};

/// Holds each machine, at each level and in each model, to the IR interpreter's run of the unoptimised program.
Verdict judge(const RandomProgram& program, const driver::Language& language);

/// Compiles the twins as one program with gcc or Go, runs it, and gives each twin's result. Throws Error if that fails.
std::vector<TwinRun> runTwins(const std::vector<RandomProgram>& programs, bool areGo);

/// Holds our result to the twin's, and the lines visited at -O0 to the statements that ran. Returns what differs, if
/// anything.
std::string compareWithTwin(const RandomProgram& program, const Verdict& ours, const TwinRun& twin);

} // namespace triad::testing
