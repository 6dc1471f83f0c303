// On a large program, a compiler would spend more time on being given fresh memory, a page at a time, than on
// compiling.
#include "tuning.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <malloc.h>
#include <sys/mman.h>

namespace triad::tools {

/// Takes as much memory as a source of this size will need, asks for huge pages for it, and frees it again. The
/// allocator is told to keep it, so all later allocations come out of it.
void prepareHeapFor(std::size_t sourceBytes) {
    constexpr std::size_t bytesPerSourceByte = 200;
    constexpr std::size_t hugePage = std::size_t{2} << 20;
    constexpr std::size_t most = std::size_t{1} << 30;
    const std::size_t size = std::min(sourceBytes * bytesPerSourceByte, most) / hugePage * hugePage;
    if (size < 4 * hugePage) {
        return;
    }
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT32_MAX);
    if (void* stretch = std::aligned_alloc(hugePage, size)) {
        madvise(stretch, size, MADV_HUGEPAGE);
        std::free(stretch);
    }
}

} // namespace triad::tools
