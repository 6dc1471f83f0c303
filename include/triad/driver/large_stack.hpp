// Parsers and tree walks recurse, and the highest tree allowed needs more stack than a process starts with.
#pragma once

#include <functional>

namespace triad::driver {

/// Runs the task to its end on a stack with room for limits::treeHeight levels, and passes on what it throws.
void runOnLargeStack(const std::function<void()>& task);

} // namespace triad::driver
