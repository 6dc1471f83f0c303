// The one driver behind the three compilers.
#pragma once

#include <string_view>

namespace triad::driver {

/// The `main` of a command in the table of languages.
int runCompiler(std::string_view command, int argc, const char* const* argv);

} // namespace triad::driver
