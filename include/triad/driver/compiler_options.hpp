// The options that the three compilers share.
#pragma once

#include "triad/driver/command_files.hpp"
#include "triad/driver/compile.hpp"

namespace triad::driver {

/// Stands for all of them among the printed passes.
constexpr std::string_view everyPass = "all";

/// What a call of a compiler asks for one input, with every default filled in.
struct Request {
    Files files; ///< without an output when the program is only run
    CompileOptions compile;
    std::vector<std::string> printedPasses;
    bool showsSize = false;
    std::optional<sim::RunSettings> run;
    MachineOptions machineOptions;
};

/// Declares the options and parses the line. Throws UsageError, also for options that contradict one another.
std::vector<Request> parseRequests(CommandLine& line, const Language& language);

} // namespace triad::driver
