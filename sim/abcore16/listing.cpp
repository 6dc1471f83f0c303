// The listing and the map of an assembly.
#include "semantics.hpp"
#include "triad/sim/abcore16/assembler.hpp"
#include "triad/sim/abcore16/instructions.hpp"
#include "triad/sim/abcore16/memory_map.hpp"

#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

/// A conditional jump has two figures: not taken, and taken.
std::string cyclesOf(Opcode opcode) {
    const int cycles = info(opcode).cycles;
    return isConditionalJump(opcode) ? fmt::format("{}/{}", cycles, cycles + takenJumpCycles) : std::to_string(cycles);
}

std::string shareOf(std::size_t used, std::size_t room) {
    return fmt::format("{} of {} bytes ({:.1f}%)", used, room,
                       100.0 * static_cast<double>(used) / static_cast<double>(room));
}

} // namespace

std::string writeListing(const Assembly& assembly) {
    constexpr std::uint32_t bytesPerLine = 5;
    const Bytes& image = assembly.image.bytes;
    std::string text = "addr  bytes           cycles  source\n";
    for (const AssembledLine& line : assembly.lines) {
        for (std::uint32_t offset = 0; offset == 0 || offset < line.size; offset += bytesPerLine) {
            std::string bytes;
            for (std::uint32_t index = offset; index < std::min(line.size, offset + bytesPerLine); ++index) {
                bytes += fmt::format("{:02X} ", image[line.address + index]);
            }
            const std::string row =
                fmt::format("{:4}  {:15} {:>6}  {}", line.size > 0 ? fmt::format("{:04X}", line.address + offset) : "",
                            bytes, line.isInstruction ? cyclesOf(static_cast<Opcode>(image[line.address])) : "",
                            offset == 0 ? line.text : "");
            text.append(row, 0, row.find_last_not_of(' ') + 1).append("\n");
        }
    }
    return text;
}

std::string writeMap(const Assembly& assembly) {
    constexpr std::size_t testBenchBytes = 4096;
    std::string text;
    for (const Symbol& symbol : assembly.symbols) {
        text += fmt::format("0x{:04X}  {:8}  {}\n", static_cast<std::uint16_t>(symbol.value),
                            symbol.isLabel ? "label" : "constant", symbol.name);
    }
    std::size_t variableBytes = 0;
    for (const sim::Variable& variable : sim::DebugInfo(assembly.image.facts).variables) {
        const std::size_t size = variable.elementCount * (variable.holdsBytes ? 1 : wordBytes);
        text += fmt::format("0x{:04X}  {:8}  {} ({} bytes)\n", variable.address, "variable", variable.name, size);
        variableBytes += size;
    }
    const std::size_t size = assembly.image.bytes.size();
    text += fmt::format("{}image: {}\n", text.empty() ? "" : "\n", shareOf(size, memorySize));
    text += fmt::format("in the test bench's code memory: {}\n", shareOf(size, testBenchBytes));
    return text +
           fmt::format("with the variables, below the devices: {}\n", shareOf(size + variableBytes, devicesStart));
}

} // namespace triad::abcore16
