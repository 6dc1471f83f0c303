#include "heap.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace triad::driver {

// One stretch of the heap is marked for huge pages and freed again, for all later allocations to come out of.
void prepareHeapFor([[maybe_unused]] std::size_t sourceBytes) {
#ifdef __GLIBC__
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
#endif
}

} // namespace triad::driver
