#include "executable_memory.hpp"

#include <algorithm>

#include <sys/mman.h>

namespace triad::tac {

void Unmap::operator()(std::uint8_t* start) const {
    munmap(start, size);
}

ExecutableMemory makeExecutable(std::span<const std::uint8_t> code) {
    void* pages = code.empty() ? MAP_FAILED
                               : mmap(nullptr, code.size(), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) {
        return {nullptr, Unmap{0}};
    }
    ExecutableMemory memory(static_cast<std::uint8_t*>(pages), Unmap{code.size()});
    std::ranges::copy(code, memory.get());
    if (mprotect(pages, code.size(), PROT_READ | PROT_EXEC) != 0) {
        memory.reset();
    }
    return memory;
}

} // namespace triad::tac
