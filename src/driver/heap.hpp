// On a large program a compiler spends more time on being given fresh memory, a page at a time, than on compiling.
#pragma once

#include <cstddef>

namespace triad::driver {

/// Tells the C library and the system how much memory a source of this size will take. It changes the allocator's
/// settings for the whole process, so it is for a command to call, and not the library.
void prepareHeapFor(std::size_t sourceBytes);

} // namespace triad::driver
