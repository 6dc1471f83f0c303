// Parsers and tree walks recurse, and the highest tree allowed needs more stack than a process starts with.
#pragma once

#include "triad/support/limits.hpp"

#include <functional>

namespace triad::driver {

/// For each level of a tree, this has room for several frames, unoptimised and with a sanitizer's padding.
constexpr std::size_t largeStackBytes = (std::size_t{24} << 10) * limits::treeHeight;

/// Runs the task to its end on a stack with room for limits::treeHeight levels, and passes on what it throws.
void runOnLargeStack(const std::function<void()>& task);

/// That function, or one of the host's that does the same.
using StackSwitch = void (*)(const std::function<void()>& task);

} // namespace triad::driver
