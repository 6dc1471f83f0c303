// Linking: puts the routines in one image, the entry first, and checks that this leaves room for the data.
//
// A program with interrupt handlers needs more care, because on the board the vectors lie in the same memory as the
// code:
//
//     0           3          34                                  256
//     | JMP start | vectors  | start: store the vectors; program | handler of line 0 | the rest of the program
//
// The vector of line 0 is the word at address 2, so storing it overwrites the last byte of the JMP. That byte is the
// high half of 34, which is 0. With the handler at 256 the vector's low byte is 0 too. So the store changes nothing,
// and the reset button still works.
//
// A small program leaves a gap below 256. If the handler fits there, it is moved down, and just a JMP to it stays at
// 256.
#include "steps.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/error.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::backends::sal {
namespace {

using Image = std::vector<Block>;

constexpr std::int64_t firstHandlerAddress = 256;
constexpr std::int64_t endOfUsualVectors = abcore16::vectorAddress(3);

std::int64_t sizeOf(const Instruction& instruction) {
    return abcore16::info(instruction.opcode).size;
}

void append(Image& image, const Image& more) {
    image.insert(image.end(), more.begin(), more.end());
}

/// The original assembler has no directives, so padding is written as instructions, and the longest take the fewest
/// lines. The vectors of the lines that have devices stay 0, which is NOP.
void padTo(Image& image, std::int64_t address) {
    checkInvariant(bytesIn(image) <= address, "the image has not passed the address that it is padded to");
    Block padding{.isPadding = true};
    const Instruction longest{Opcode::Loadfr, {Register(0), Register(0)}};
    for (std::int64_t next = bytesIn(image); next < address; next += sizeOf(padding.instructions.back())) {
        const bool fitsLongest = next >= endOfUsualVectors && next + sizeOf(longest) <= address;
        padding.instructions.push_back(fitsLongest ? longest : Instruction{Opcode::Nop});
    }
    image.push_back(std::move(padding));
}

Block installVectors(const ir::Module& module, Label label) {
    Block block{label};
    for (const ir::FunctionId id : module.functions.ids()) {
        if (const auto line = module[id].interruptLine) {
            block.instructions.push_back({Opcode::Load, {vectorHolder}, 0, labelOf(id)});
            block.instructions.push_back({Opcode::Store, {vectorHolder}, abcore16::vectorAddress(*line)});
        }
    }
    return block;
}

/// Cuts off what does not fit below the first handler, and gives it. A jump joins the parts if control needs one.
Image cutForHandler(Image& image, Code& code) {
    const Instruction bridge{.opcode = Opcode::Jmp, .target = code.newLabel()};
    if (bytesIn(image) <= firstHandlerAddress) {
        return {};
    }
    Image rest{{bridge.target}};
    const auto partsNeighbours = [&] {
        const auto first =
            std::find_if(rest.begin(), rest.end(), [](const Block& block) { return !block.instructions.empty(); });
        return first != rest.end() && first->instructions[0].followsAtOnce;
    };
    // Move instructions into `rest` one at a time, and a block's label once it has lost them all. Stop when the image
    // and the JMP fit below the handler, provided that the cut leaves no empty block and parts no instructions that
    // belong together.
    std::int64_t size = bytesIn(image);
    while (size + sizeOf(bridge) > firstHandlerAddress || image.back().instructions.empty() || partsNeighbours()) {
        std::vector<Instruction>& last = image.back().instructions;
        if (last.empty()) {
            rest.front().label = image.back().label;
            rest.insert(rest.begin(), Block{bridge.target});
            image.pop_back();
        } else {
            size -= sizeOf(last.back());
            rest.front().instructions.insert(rest.front().instructions.begin(), last.back());
            last.pop_back();
        }
    }
    if (fallsThrough(image.back().instructions.back())) {
        image.back().instructions.push_back(bridge);
    }
    rest.front().resumesRoutine = true;
    return rest;
}

void placeFirstHandler(Image& image, const Image& handler, const std::string& name, Code& code) {
    const Instruction toHandler{.opcode = Opcode::Jmp, .target = handler.front().label};
    const bool fitsInGap = bytesIn(image) + bytesIn(handler) <= firstHandlerAddress;
    if (fitsInGap && bytesIn(handler) > sizeOf(toHandler)) {
        // Whatever loads the handler's address is to get that of the JMP, whose low byte is 0.
        const Label vectored = code.newLabel();
        append(image, handler);
        for (Block& block : image) {
            for (Instruction& load : block.instructions) {
                load.target = load.opcode == Opcode::Load && load.target == toHandler.target ? vectored : load.target;
            }
        }
        padTo(image, firstHandlerAddress);
        image.push_back({vectored, {toHandler}});
        code.linkedEntries.insert(vectored);
        code.linkedNames.emplace(vectored, name);
        return;
    }
    const Image rest = cutForHandler(image, code);
    padTo(image, firstHandlerAddress);
    append(image, handler);
    append(image, rest);
}

/// The heap is what lies between the code and the data. On the board the two share one memory.
void locateHeap(Image& image, std::int64_t dataStart, Code& code) {
    const std::int64_t start = (bytesIn(image) + wordSize - 1) / wordSize * wordSize;
    for (Block& block : image) {
        for (Instruction& load : block.instructions) {
            if (load.target == code.heapStart || load.target == code.heapEnd) {
                load.immediate = std::exchange(load.target, {}) == code.heapStart ? start : dataStart;
                code.heapSize = dataStart - start;
            }
        }
    }
}

void requireRoom(const Image& image, std::int64_t dataStart) {
    if (bytesIn(image) > dataStart) {
        throw Error(
            fmt::format("the program needs {} bytes of code and {} of data, but abCore16 has {} bytes for the two",
                        bytesIn(image), abcore16::globalsEnd - dataStart, abcore16::globalsEnd));
    }
}

} // namespace

std::int64_t bytesIn(const Image& image) {
    std::int64_t size = 0;
    for (const Block& block : image) {
        for (const Instruction& instruction : block.instructions) {
            size += sizeOf(instruction);
        }
    }
    return size;
}

std::vector<Block> link(const ir::Module& module, const opt::CallGraph& calls, Code& code) {
    Image image = code.routines[module.entry].blocks;
    ir::FunctionId firstHandler;
    for (const ir::FunctionId id : module.functions.ids()) {
        if (module[id].interruptLine == 0) {
            firstHandler = id;
        } else if (id != module.entry && calls.isReachable(id)) {
            append(image, code.routines[id].blocks);
        }
    }
    append(image, code.linkedBlocks);
    for (const Code::FaultStub& stub : code.faultStubs) {
        const auto instructions = raiseFault(stub.fault, {}, {});
        image.push_back({stub.label, {instructions.begin(), instructions.end()}});
    }
    if (firstHandler) {
        const Label start = code.newLabel();
        const Image program = std::exchange(image, {{{}, {{.opcode = Opcode::Jmp, .target = start}}}});
        padTo(image, abcore16::vectorsEnd);
        image.push_back(installVectors(module, start));
        append(image, program);
        placeFirstHandler(image, code.routines[firstHandler].blocks, module[firstHandler].name, code);
    }
    const std::int64_t dataStart = code.globalsStart - code.routines[module.entry].staticDepth;
    requireRoom(image, dataStart);
    locateHeap(image, dataStart, code);
    return image;
}

} // namespace triad::backends::sal
