// The state of a tac machine.
#pragma once

#include "semantics.hpp"
#include "triad/sim/tac/program.hpp"

#include <cstdlib>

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

private:
    struct Free {
        void operator()(Element* elements) const { std::free(elements); }
    };
    std::unique_ptr<Element, Free> elements_;
};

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
