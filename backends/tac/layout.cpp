// Memory layout: decides where the code, the data and the stack lie in tac's one memory.
//
//     0              100
//     | code ....... | data | the rest of the code | stack | HEAP
//
// Users expect a program's exported variables at address 100, so the code is split around them. The best place to split
// is after an instruction that never falls through, which costs nothing. If that leaves too little room, the code runs
// up to address 99 and jumps over the data. If that fails too, or nothing is exported, the data follows all of the
// code.
#include "steps.hpp"
#include "triad/support/error.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::backends::tac {
namespace {

/// Where users look for the variables that a program exports.
constexpr std::size_t exportedDataAddress = 100;

bool hasGlobal(const ir::Module& module, ir::Linkage linkage) {
    return std::any_of(module.globals.begin(), module.globals.end(),
                       [&](const ir::Global& global) { return global.linkage == linkage; });
}

bool loadsFile(const ir::Module& module) {
    const auto isLoad = [](const ir::Pragma& pragma) { return pragma.name == "read" || pragma.name == "memory"; };
    return hasGlobal(module, ir::Linkage::Imported) ||
           std::any_of(module.pragmas.begin(), module.pragmas.end(), isLoad);
}

bool fallsThrough(const Instruction& instruction) {
    const Opcode opcode = instruction.opcode;
    return opcode != Opcode::Jmp && opcode != Opcode::Hlt && opcode != Opcode::Hlts && opcode != Opcode::Trap;
}

/// The layouts to try, best first.
std::vector<Layout> candidates(const ir::Module& module, const Code& code, std::int64_t dataSize) {
    const std::size_t count = code.instructions.size();
    const auto layout = [&](std::size_t splitAt, bool jumps, std::int64_t dataAddress) {
        return Layout{splitAt, jumps, dataAddress, 0,
                      dataAddress + dataSize + static_cast<std::int64_t>(count - splitAt)};
    };
    // The tac project's own simulator ignores a jump to address 0. So a NOP goes before a first instruction that has a
    // label.
    const std::size_t padding = code.instructions[0].isJumpTarget ? 1 : 0;
    std::vector<Layout> layouts;
    if (hasGlobal(module, ir::Linkage::Exported)) {
        const std::size_t room = exportedDataAddress - padding;
        std::size_t freeSplit = std::min(count, room);
        while (freeSplit > 0 && fallsThrough(code.instructions[freeSplit - 1])) {
            --freeSplit;
        }
        layouts.push_back(layout(freeSplit, freeSplit == 0, exportedDataAddress));
        if (count > room && freeSplit < room - 1) {
            layouts.push_back(layout(room - 1, true, exportedDataAddress));
        }
    }
    layouts.push_back(layout(count, false, std::max(static_cast<std::int64_t>(count + padding), code.reachBelowData)));
    return layouts;
}

} // namespace

Layout layOut(const ir::Module& module, const Code& code, bool mayChooseWidth) {
    const std::int64_t dataSize = dataSizeOf(code);
    const int bits = module.target.width.bits();
    const auto memorySize = static_cast<std::int64_t>(triad::tac::memorySize(module.target.width));
    for (Layout layout : candidates(module, code, dataSize)) {
        const std::int64_t freeCells = memorySize - layout.heapAddress - 1;
        if (freeCells < code.largestFrame) {
            continue;
        }
        if (code.stack) {
            // What the stack leaves is for the heap, or for files that the user loads at HEAP.
            layout.stackSize =
                std::max(code.largestFrame, loadsFile(module) ? freeCells / 2 : freeCells - freeCells / 8);
            layout.heapAddress += layout.stackSize;
        }
        return layout;
    }
    const bool canWiden =
        mayChooseWidth && memorySize < static_cast<std::int64_t>(triad::tac::memorySize(WordWidth(WordWidth::widest)));
    throw Error(
        fmt::format("the program needs {} cells of code and {} of data, but tac has {} in all with {}-bit words{}",
                    code.instructions.size(), dataSize + code.largestFrame + 1, memorySize, bits,
                    canWiden ? "; a wider word (-b) gives more" : ""));
}

} // namespace triad::backends::tac
