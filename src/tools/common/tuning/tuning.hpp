// What the compilers' commands do for speed with glibc on Linux. free_lists.cpp also replaces `new` and `delete`.
#pragma once

#include <cstddef>
#include <functional>

namespace triad::tools {

void prepareHeapFor(std::size_t sourceBytes);

/// Does what driver::runOnLargeStack() does, but starts no thread.
void runOnLargeStackInThisThread(const std::function<void()>& task);

} // namespace triad::tools
