// The one driver behind the three compilers.
#pragma once

#include <functional>
#include <string_view>

namespace triad::driver {

/// The `main` of a command in the table of languages.
int runCompiler(std::string_view command, int argc, const char* const* argv);
/// The same, but it tells the host the size of each source before compiling it.
int runCompiler(std::string_view command, int argc, const char* const* argv,
                const std::function<void(std::size_t sourceBytes)>& beforeCompiling);

} // namespace triad::driver
