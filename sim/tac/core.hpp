// The state of a tac machine.
#pragma once

#include "semantics.hpp"
#include "triad/sim/tac/program.hpp"

#include <array>
#include <cstdlib>
#include <utility>

#include <sys/mman.h>

namespace triad::tac {

/// An array of zeros that takes memory only where it is written.
template <class Element>
class LazyArray {
public:
    explicit LazyArray(std::size_t count) : elements_(static_cast<Element*>(std::calloc(count, sizeof(Element)))) {
        if (!elements_) {
            throw std::bad_alloc();
        }
    }
    Element& operator[](std::size_t index) const { return elements_.get()[index]; }

    /// Huge pages cost a short run more than they save, and a long one less. It is only advice, and may be ignored.
    void preferHugePages([[maybe_unused]] std::size_t count) const {
#ifdef MADV_HUGEPAGE
        constexpr std::size_t hugePage = std::size_t{2} << 20;
        void* start = elements_.get();
        std::size_t bytes = count * sizeof(Element);
        if (std::align(hugePage, hugePage, start, bytes) != nullptr) {
            madvise(start, bytes / hugePage * hugePage, MADV_HUGEPAGE);
        }
#endif
    }

private:
    struct Free {
        void operator()(Element* elements) const { std::free(elements); }
    };
    std::unique_ptr<Element, Free> elements_;
};

/// The debugger's checkpoints copy memory in pages of 2 to this power cells. A fast engine notes which ones it writes.
constexpr int pageBits = 11;
using WrittenPages = std::array<bool, std::size_t{1} << (widestAddress - pageBits)>;

/// The numbers of the pages that are marked, which then no longer are.
inline std::vector<std::size_t> takeMarked(WrittenPages& isWritten) {
    std::vector<std::size_t> pages;
    for (std::size_t page = 0; page < isWritten.size(); ++page) {
        if (std::exchange(isWritten[page], false)) {
            pages.push_back(page);
        }
    }
    return pages;
}

struct Core {
    Core(const Program& program, ProcessorOptions options)
        : word(program.width, options.hasNarrowMulDiv), size(memorySize(program.width)), cells(size),
          codeEnd(program.instructions.empty() ? 0 : program.instructions.back().address + 1),
          instructionNumbers(codeEnd + 1) {}

    Arithmetic word;
    Address size;
    LazyArray<Cell> cells;
    Address codeEnd;
    /// For each cell below codeEnd, its instruction's position in the program plus one; 0 for data.
    LazyArray<std::uint32_t> instructionNumbers;
    FlagState flags;
    Address pc = 0;

    bool isCode(Address address) const { return address < codeEnd && instructionNumbers[address] != 0; }
};

} // namespace triad::tac
