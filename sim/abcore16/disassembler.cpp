// Reads an image from its start; a byte that begins no instruction becomes a .byte.
#include "triad/sim/abcore16/image.hpp"
#include "triad/sim/abcore16/instructions.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <set>

namespace triad::abcore16 {
namespace {

using Pieces = std::map<std::size_t, std::optional<Instruction>>;

OperandKind lastOperand(const Instruction& instruction) {
    const InstructionInfo& row = info(instruction.opcode);
    return row.operands[std::max<std::size_t>(row.operandCount(), 1) - 1];
}

/// A .dbg can say anything, so only names that are sure to assemble are used.
std::map<std::size_t, std::string> chooseLabels(const Pieces& pieces, const sim::DebugInfo& info) {
    std::map<std::size_t, std::string> labels;
    std::set<std::string> taken;
    for (const auto& [address, name] : info.labels) {
        const bool isSound =
            !name.empty() && !isDigit(name[0]) && std::ranges::all_of(name, isNameCharacter) && !isReservedName(name);
        if (isSound && pieces.contains(address) && !labels.contains(address) && taken.insert(toLower(name)).second) {
            labels[address] = name;
        }
    }
    for (const auto& [address, piece] : pieces) {
        if (piece && lastOperand(*piece) == OperandKind::Target && pieces.contains(piece->immediate) &&
            !labels.contains(piece->immediate)) {
            std::string name = fmt::format("L{:04X}", piece->immediate);
            while (!taken.insert(toLower(name)).second) {
                name += '_';
            }
            labels[piece->immediate] = name;
        }
    }
    return labels;
}

/// The device or the variable that an instruction's number is the address of.
std::string nameOfNumber(const Instruction& instruction, const sim::DebugInfo& info) {
    const OperandKind kind = lastOperand(instruction);
    if (kind != OperandKind::Address && kind != OperandKind::Offset && kind != OperandKind::Constant) {
        return {};
    }
    for (const DeviceRegister& each : deviceRegisters) {
        if (each.address() == instruction.immediate) {
            return std::string(each.name);
        }
    }
    for (const sim::Variable& variable : info.variables) {
        if (const std::uint64_t offset = instruction.immediate - variable.address;
            offset < variable.elementCount * (variable.holdsBytes ? 1 : wordBytes)) {
            return printable(variable.name) + (offset > 0 ? fmt::format("+{}", offset) : "");
        }
    }
    return {};
}

} // namespace

std::string disassemble(const Image& image) {
    Pieces pieces;
    for (std::size_t address = 0; address < image.bytes.size();) {
        const std::optional<Instruction> piece = pieces[address] = decode(std::span(image.bytes).subspan(address));
        address += piece ? info(piece->opcode).size : 1U;
    }
    const sim::DebugInfo facts(image.facts);
    const std::map<std::size_t, std::string> labels = chooseLabels(pieces, facts);

    std::string text = fmt::format("; {}\n", countOf(image.bytes.size(), "byte"));
    for (const auto& [address, piece] : pieces) {
        if (labels.contains(address)) {
            text += fmt::format("{}{}:\n", facts.functions.contains(address) ? "\n" : "", labels.at(address));
        }
        const bool jumpsToLabel =
            piece && lastOperand(*piece) == OperandKind::Target && labels.contains(piece->immediate);
        const std::string statement = piece ? format(*piece, jumpsToLabel ? labels.at(piece->immediate) : "")
                                            : fmt::format(".byte 0x{:02X}", image.bytes[address]);
        const std::string name = piece ? nameOfNumber(*piece, facts) : "";
        text += fmt::format("    {:<27} ; {:04X}{}{}\n", statement, address, name.empty() ? "" : "  ", name);
    }
    return text;
}

} // namespace triad::abcore16
