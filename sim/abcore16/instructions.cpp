// Looks names up in the abCore16 instruction table, and prints, encodes and decodes instructions by it.
#include "triad/sim/abcore16/instructions.hpp"

#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

std::string formatNumber(OperandKind kind, std::uint16_t value) {
    if (kind == OperandKind::Offset) {
        return std::to_string(static_cast<std::int16_t>(value));
    }
    // Large constants are mostly addresses, masks and negative numbers, all of which read better in hexadecimal.
    constexpr std::uint16_t largestDecimal = 0x0FFF;
    return isImmediate(kind) && value <= largestDecimal ? std::to_string(value) : fmt::format("0x{:04X}", value);
}

} // namespace

std::optional<Opcode> findOpcode(std::string_view mnemonic) {
    for (const InstructionInfo& row : instructionTable) {
        if (equalsIgnoringCase(row.mnemonic, mnemonic)) {
            return row.opcode;
        }
    }
    return std::nullopt;
}

std::optional<std::uint8_t> findRegister(std::string_view name) {
    if (name.size() == 2 && toLower(name[0]) == 'r' && digitValue(name[1]) < registerCount) {
        return static_cast<std::uint8_t>(digitValue(name[1]));
    }
    return std::nullopt;
}

bool isReservedName(std::string_view name) {
    return findOpcode(name) || findRegister(name);
}

std::string format(const Instruction& instruction, std::string_view label) {
    const InstructionInfo& row = info(instruction.opcode);
    std::string text(row.mnemonic);
    for (std::size_t index = 0; index < row.operandCount(); ++index) {
        const OperandKind kind = row.operands[index];
        text += index == 0 ? " " : ", ";
        if (isRegister(kind)) {
            text += 'R';
            text += static_cast<char>('0' + instruction.registers[index]);
        } else {
            text += isImmediate(kind) ? "#" : "";
            text += label.empty() ? formatNumber(kind, instruction.immediate) : std::string(label);
        }
    }
    return text;
}

void encode(const Instruction& instruction, std::vector<std::uint8_t>& image) {
    const InstructionInfo& row = info(instruction.opcode);
    image.push_back(static_cast<std::uint8_t>(instruction.opcode));
    for (std::size_t index = 0; index < row.operandCount(); ++index) {
        const OperandKind kind = row.operands[index];
        const unsigned value = isRegister(kind) ? instruction.registers[index] : instruction.immediate;
        for (int byte = 0; byte < sizeOf(kind); ++byte) {
            image.push_back(static_cast<std::uint8_t>(value >> (8 * byte)));
        }
    }
}

std::optional<Instruction> decode(std::span<const std::uint8_t> bytes) {
    if (bytes.empty() || !isOpcode(bytes[0])) {
        return std::nullopt;
    }
    Instruction instruction{static_cast<Opcode>(bytes[0])};
    const InstructionInfo& row = info(instruction.opcode);
    if (bytes.size() < row.size) {
        return std::nullopt;
    }
    // Only the last operand can be wider than a byte, so operand n starts at byte n + 1.
    for (std::size_t index = 0; index < row.operandCount(); ++index) {
        const OperandKind kind = row.operands[index];
        const std::uint8_t first = bytes[index + 1];
        if (!isRegister(kind)) {
            instruction.immediate =
                static_cast<std::uint16_t>(sizeOf(kind) == 1 ? first : first | bytes[index + 2] << 8);
        } else if (first < registerCount) {
            instruction.registers[index] = first;
        } else {
            return std::nullopt;
        }
    }
    return instruction;
}

} // namespace triad::abcore16
