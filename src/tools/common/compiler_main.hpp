// The `main` of the three compilers.
#pragma once

#include <string_view>

namespace triad::tools {

/// Runs a compiler with the heap and the stack tuned for it. That changes the whole process, which only a command
/// may do. The library leaves its host as it finds it.
int compilerMain(std::string_view command, int argc, const char* const* argv);

} // namespace triad::tools
