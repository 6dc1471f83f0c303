// The tac instruction table, which the backend, the assembler and the simulator all read.
#pragma once

#include "triad/support/word.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace triad::tac {

constexpr WordWidth defaultWidth{10};
constexpr int widestAddress = 24;

/// The number of cells that a machine of this width has.
constexpr std::uint64_t memorySize(WordWidth width) {
    return std::uint64_t{1} << (width.bits() < widestAddress ? width.bits() : widestAddress);
}

// clang-format off
enum class Opcode : std::uint8_t {
    Mov, Add, Sub, Mul, Div, And, Ior, Xor, Com, Not, Shl, Shr, Rol, Ror, Cmp, Clc,
    Jmp, Jsr, Jeq, Jne, Jlt, Jgt, Jcs, Jcc, Beq, Bne, Blt, Ble, Bgt, Bge,
    Nop, Hlt, Out, Outc, Trap, Inpc, Hlts, Errc, Msgc, Tick,
};
// clang-format on

enum class Role : std::uint8_t {
    None,
    Source,
    Destination,
    DestinationPair, ///< the cell named and the one after it
    Target,
};

/// A set of flags.
using Flags = std::uint8_t;
constexpr Flags zeroFlag = 1;
constexpr Flags negativeFlag = 2;
constexpr Flags carryFlag = 4;
constexpr Flags resultFlags = zeroFlag | negativeFlag;
constexpr Flags allFlags = resultFlags | carryFlag;

constexpr std::size_t maxOperands = 3;

struct InstructionInfo {
    Opcode opcode;
    std::string_view mnemonic;
    std::array<Role, maxOperands> operands;
    Flags flagsWritten = 0;
    Flags flagsRead = 0;

    constexpr std::size_t operandCount() const {
        std::size_t count = 0;
        while (count < maxOperands && operands[count] != Role::None) {
            ++count;
        }
        return count;
    }
};

inline constexpr auto instructionTable = [] {
    using enum Role;
    return std::to_array<InstructionInfo>({
        {Opcode::Mov, "MOV", {Source, Destination}, resultFlags},
        {Opcode::Add, "ADD", {Source, Source, Destination}, allFlags},
        {Opcode::Sub, "SUB", {Source, Source, Destination}, allFlags},
        {Opcode::Mul, "MUL", {Source, Source, DestinationPair}, allFlags},
        {Opcode::Div, "DIV", {Source, Source, DestinationPair}, allFlags},
        {Opcode::And, "AND", {Source, Source, Destination}, resultFlags},
        {Opcode::Ior, "IOR", {Source, Source, Destination}, resultFlags},
        {Opcode::Xor, "XOR", {Source, Source, Destination}, resultFlags},
        {Opcode::Com, "COM", {Source, Destination}, resultFlags},
        {Opcode::Not, "NOT", {Source, Destination}, resultFlags},
        {Opcode::Shl, "SHL", {Source, Destination}, allFlags},
        {Opcode::Shr, "SHR", {Source, Destination}, allFlags},
        {Opcode::Rol, "ROL", {Source, Destination}, allFlags, carryFlag},
        {Opcode::Ror, "ROR", {Source, Destination}, allFlags, carryFlag},
        {Opcode::Cmp, "CMP", {Source, Source}, allFlags},
        {Opcode::Clc, "CLC", {}, carryFlag},
        {Opcode::Jmp, "JMP", {Target}, resultFlags},
        {Opcode::Jsr, "JSR", {Target}, resultFlags},
        {Opcode::Jeq, "JEQ", {Target}, 0, zeroFlag},
        {Opcode::Jne, "JNE", {Target}, 0, zeroFlag},
        {Opcode::Jlt, "JLT", {Target}, 0, negativeFlag},
        {Opcode::Jgt, "JGT", {Target}, 0, resultFlags},
        {Opcode::Jcs, "JCS", {Target}, 0, carryFlag},
        {Opcode::Jcc, "JCC", {Target}, 0, carryFlag},
        {Opcode::Beq, "BEQ", {Source, Source, Target}, allFlags},
        {Opcode::Bne, "BNE", {Source, Source, Target}, allFlags},
        {Opcode::Blt, "BLT", {Source, Source, Target}, allFlags},
        {Opcode::Ble, "BLE", {Source, Source, Target}, allFlags},
        {Opcode::Bgt, "BGT", {Source, Source, Target}, allFlags},
        {Opcode::Bge, "BGE", {Source, Source, Target}, allFlags},
        {Opcode::Nop, "NOP", {}},
        {Opcode::Hlt, "HLT", {}},
        {Opcode::Out, "OUT", {Source}},
        {Opcode::Outc, "OUTC", {Source}},
        {Opcode::Trap, "TRAP", {Source}},
        {Opcode::Inpc, "INPC", {Destination}},
        {Opcode::Hlts, "HLTS", {Source}},
        {Opcode::Errc, "ERRC", {Source}},
        {Opcode::Msgc, "MSGC", {Source}},
        {Opcode::Tick, "TICK", {Destination}},
    });
}();

/// The position of each opcode's row in the table.
inline constexpr auto rowOfOpcode = [] {
    std::array<std::uint8_t, instructionTable.size()> rows{};
    for (std::size_t row = 0; row < instructionTable.size(); ++row) {
        rows[static_cast<std::size_t>(instructionTable[row].opcode)] = static_cast<std::uint8_t>(row);
    }
    return rows;
}();

constexpr const InstructionInfo& info(Opcode opcode) {
    return instructionTable[rowOfOpcode[static_cast<std::size_t>(opcode)]];
}

/// Ignores case, and takes JLE, the 2017 name of JLT.
std::optional<Opcode> findOpcode(std::string_view mnemonic);

/// Whether a name, in any case, is a mnemonic or a directive, which the original simulator refuses as a label.
bool isReservedName(std::string_view name);

} // namespace triad::tac
