// On a large program, a compiler would spend more time on being given fresh memory, a page at a time, than on
// compiling.
#include "compiler_main.hpp"

#include "triad/driver/compiler.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace triad::tools {
namespace {

/// The compiler works on a thread of its own. By default that gets its own heap, which grows by a system call a page.
void shareHeapBetweenThreads() {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
#endif
}

/// Takes as much memory as a source of this size will need, asks for huge pages for it, and frees it again. The
/// allocator is told to keep it, so all later allocations come out of it.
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

} // namespace

int compilerMain(std::string_view command, int argc, const char* const* argv) {
    shareHeapBetweenThreads();
    return driver::runCompiler(command, argc, argv, prepareHeapFor);
}

} // namespace triad::tools
