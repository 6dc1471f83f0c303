// The options that the three compilers share.
#pragma once

#include "triad/driver/compile.hpp"

namespace triad::driver {

/// Stands for all of them among the printed passes.
constexpr std::string_view everyPass = "all";

/// What one call of a compiler asks for, with every default filled in.
struct Request {
    std::string input;
    std::optional<std::string> output; ///< "-" is standard output; absent when the program is only run
    CompileOptions compile;
    std::vector<std::string> printedPasses;
    std::optional<sim::RunSettings> run;
};

/// Declares the options and parses the line. Throws UsageError, also for options that contradict one another.
Request parseRequest(CommandLine& line, const Language& language);

} // namespace triad::driver
