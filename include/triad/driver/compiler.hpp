// The one driver behind the three compilers.
#pragma once

#include "triad/driver/large_stack.hpp"

#include <string_view>

namespace triad::driver {

/// The `main` of a command in the table of languages.
int runCompiler(std::string_view command, int argc, const char* const* argv);

/// What a program can do for speed if it has the process to itself.
struct ProcessTuning {
    void (*beforeCompiling)(std::size_t sourceBytes) = [](std::size_t /*sourceBytes*/) {};
    StackSwitch switchToLargeStack = runOnLargeStack;
};

int runCompiler(std::string_view command, int argc, const char* const* argv, ProcessTuning tuning);

} // namespace triad::driver
