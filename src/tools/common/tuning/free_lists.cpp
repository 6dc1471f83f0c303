// The compilers' `new` and `delete`: segregated free lists in front of `malloc`.
//
// Each analysis of a small function makes a dozen short vectors and drops them again, which in `malloc` and `free`
// would take a sixth of the optimiser's time. Here a freed block goes on the list for its size, and the next request of
// that size takes it back.
//
// Every block comes from `malloc`, and has the full size of its class. So any of them may be given to `free`, as
// happens when `delete` is not told the size, or the list is full. Each thread has its own lists, and so needs no lock.
#include <array>
#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t largestCachedSize = 1024;
/// The lists stay short, so that memory which one stage has freed can serve the next in other sizes.
constexpr std::size_t longestList = 64;

// The sizes are 8, 24, 40 and so on. With its header of 8 bytes, such a block fills a chunk of glibc's exactly.
constexpr std::size_t smallestSize = 8;
constexpr std::size_t stepBetweenSizes = 16;

constexpr std::size_t classOf(std::size_t size) {
    return (size + stepBetweenSizes - 1 - smallestSize) / stepBetweenSizes;
}
constexpr std::size_t sizeOfClass(std::size_t sizeClass) {
    return smallestSize + sizeClass * stepBetweenSizes;
}
static_assert(classOf(0) == 0 && classOf(8) == 0 && sizeOfClass(classOf(9)) == 24 && sizeOfClass(classOf(24)) == 24);

struct FreeBlock {
    FreeBlock* next;
};
static_assert(sizeof(FreeBlock) <= smallestSize);

struct FreeList {
    FreeBlock* first = nullptr;
    std::size_t length = 0;
};

constinit thread_local std::array<FreeList, classOf(largestCachedSize) + 1> freeLists;

[[gnu::noinline]] void* allocate(std::size_t size) {
    void* block = std::malloc(size);
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    return block;
}

} // namespace

void* operator new(std::size_t size) {
    if (size > largestCachedSize) {
        return allocate(size);
    }
    FreeList& list = freeLists[classOf(size)];
    FreeBlock* block = list.first;
    if (block == nullptr) {
        return allocate(sizeOfClass(classOf(size)));
    }
    list = {block->next, list.length - 1};
    return block;
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t size) noexcept {
    if (block == nullptr || size > largestCachedSize || freeLists[classOf(size)].length == longestList) {
        std::free(block);
        return;
    }
    FreeList& list = freeLists[classOf(size)];
    list = {new (block) FreeBlock{list.first}, list.length + 1};
}
