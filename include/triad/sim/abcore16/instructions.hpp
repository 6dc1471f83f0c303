// The abCore16 instruction table, which the backend, the assembler and the simulator all read, and an instruction's
// two forms: bytes and SAL.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace triad::abcore16 {

constexpr std::uint8_t registerCount = 8;

// clang-format off
/// Valued by the first byte of the instruction.
enum class Opcode : std::uint8_t {
    Nop = 0x00, Load = 0x01, Store = 0x02, Loadm = 0x03, Loadfr = 0x04, Storfr = 0x05, Loadi = 0x06,
    Stori = 0x07, Loadb = 0x08, Storb = 0x09, Loadib = 0x0A, Storib = 0x0B, Loadbfr = 0x0C, Storbfr = 0x0D,
    Add = 0x10, Sub = 0x11, Mul = 0x12, Inc = 0x13, Dec = 0x14,
    And = 0x20, Or = 0x21, Xor = 0x22, Not = 0x23, Shl = 0x24, Shr = 0x25, LAnd = 0x26,
    LOr = 0x27, LNot = 0x28,
    Inp = 0x30, Out = 0x31, Inm = 0x32, Outm = 0x33,
    Cmp = 0x40,
    Jmp = 0x50, Jmpz = 0x51, Jmpn = 0x52, Je = 0x53, Jne = 0x54, Js = 0x55, Jns = 0x56,
    Jc = 0x57, Jnc = 0x58, Jo = 0x59, Jno = 0x5A,
    Push = 0x60, Pop = 0x61,
    Call = 0x70, Ret = 0x71, Ei = 0x72, Di = 0x73, Reti = 0x74,
    Mov = 0x80, Movfrsp = 0x81, Movtosp = 0x82,
    Halt = 0xFF,
};
// clang-format on

enum class OperandKind : std::uint8_t {
    None,
    Source,      ///< a register that is read
    Destination, ///< a register that is written
    Updated,     ///< a register that is read and then written
    Count,       ///< #i8
    Constant,    ///< #i16
    Offset,      ///< #s16
    Address,     ///< a16 of data
    Target,      ///< a16 of code
};

constexpr bool isRegister(OperandKind kind) {
    return kind == OperandKind::Source || kind == OperandKind::Destination || kind == OperandKind::Updated;
}
/// Whether SAL writes `#` before it.
constexpr bool isImmediate(OperandKind kind) {
    return kind == OperandKind::Count || kind == OperandKind::Constant || kind == OperandKind::Offset;
}
constexpr int sizeOf(OperandKind kind) {
    if (kind == OperandKind::None) {
        return 0;
    }
    return isRegister(kind) || kind == OperandKind::Count ? 1 : 2;
}

/// A set of flags.
using Flags = std::uint8_t;
constexpr Flags zeroFlag = 1;
constexpr Flags signFlag = 2;
constexpr Flags carryFlag = 4;
constexpr Flags overflowFlag = 8;
constexpr Flags resultFlags = zeroFlag | signFlag;
constexpr Flags allFlags = resultFlags | carryFlag | overflowFlag;

constexpr std::size_t maxOperands = 3;
/// What a conditional jump costs beyond its `cycles` when it is taken.
constexpr int takenJumpCycles = 1;

struct InstructionInfo {
    Opcode opcode;
    std::string_view mnemonic;
    std::array<OperandKind, maxOperands> operands; ///< as written: the registers, then at most one number
    std::uint8_t cycles;
    Flags flagsWritten = 0;
    Flags flagsRead = 0;
    Flags flagsUnsettled = 0; ///< those that the hardware and the original Python simulator leave differently

    std::uint8_t size = 0; ///< in bytes

    constexpr std::size_t operandCount() const {
        std::size_t count = 0;
        while (count < maxOperands && operands[count] != OperandKind::None) {
            ++count;
        }
        return count;
    }
};

inline constexpr auto instructionTable = [] {
    using enum OperandKind;
    auto rows = std::to_array<InstructionInfo>({
        {Opcode::Nop, "NOP", {}, 3},
        {Opcode::Load, "LOAD", {Destination, Constant}, 7, 0, 0, resultFlags},
        {Opcode::Store, "STORE", {Source, Address}, 7},
        {Opcode::Loadm, "LOADM", {Destination, Address}, 8, 0, 0, resultFlags},
        {Opcode::Loadfr, "LOADFR", {Destination, Source, Offset}, 9, 0, 0, resultFlags},
        {Opcode::Storfr, "STORFR", {Source, Source, Offset}, 8},
        {Opcode::Loadi, "LOADI", {Destination, Source}, 7, 0, 0, resultFlags},
        {Opcode::Stori, "STORI", {Source, Source}, 6},
        {Opcode::Loadb, "LOADB", {Destination, Address}, 8, 0, 0, resultFlags},
        {Opcode::Storb, "STORB", {Source, Address}, 7},
        {Opcode::Loadib, "LOADIB", {Destination, Source}, 7, 0, 0, resultFlags},
        {Opcode::Storib, "STORIB", {Source, Source}, 6},
        {Opcode::Loadbfr, "LOADBFR", {Destination, Source, Offset}, 9, 0, 0, resultFlags},
        {Opcode::Storbfr, "STORBFR", {Source, Source, Offset}, 8},
        {Opcode::Add, "ADD", {Updated, Source}, 6, allFlags},
        {Opcode::Sub, "SUB", {Updated, Source}, 6, allFlags},
        {Opcode::Mul, "MUL", {Updated, Source}, 6, allFlags},
        {Opcode::Inc, "INC", {Updated}, 5, allFlags},
        {Opcode::Dec, "DEC", {Updated}, 5, allFlags},
        {Opcode::And, "AND", {Updated, Source}, 6, allFlags},
        {Opcode::Or, "OR", {Updated, Source}, 6, allFlags},
        {Opcode::Xor, "XOR", {Updated, Source}, 6, allFlags},
        {Opcode::Not, "NOT", {Updated}, 5, allFlags},
        {Opcode::Shl, "SHL", {Updated, Count}, 7, allFlags},
        {Opcode::Shr, "SHR", {Updated, Count}, 6, allFlags, 0, carryFlag},
        {Opcode::LAnd, "L_AND", {Destination, Source, Source}, 7, allFlags},
        {Opcode::LOr, "L_OR", {Destination, Source, Source}, 7, allFlags},
        {Opcode::LNot, "L_NOT", {Destination, Source}, 6, allFlags},
        {Opcode::Inp, "INP", {Destination}, 5, 0, 0, resultFlags},
        {Opcode::Out, "OUT", {Source}, 4},
        {Opcode::Inm, "INM", {Destination, Address}, 8, 0, 0, resultFlags},
        {Opcode::Outm, "OUTM", {Source, Address}, 7},
        {Opcode::Cmp, "CMP", {Source, Source}, 6, allFlags},
        {Opcode::Jmp, "JMP", {Target}, 7},
        {Opcode::Jmpz, "JMPZ", {Source, Target}, 7},
        {Opcode::Jmpn, "JMPN", {Source, Target}, 7},
        {Opcode::Je, "JE", {Target}, 6, 0, zeroFlag},
        {Opcode::Jne, "JNE", {Target}, 6, 0, zeroFlag},
        {Opcode::Js, "JS", {Target}, 6, 0, signFlag},
        {Opcode::Jns, "JNS", {Target}, 6, 0, signFlag},
        {Opcode::Jc, "JC", {Target}, 6, 0, carryFlag},
        {Opcode::Jnc, "JNC", {Target}, 6, 0, carryFlag},
        {Opcode::Jo, "JO", {Target}, 6, 0, overflowFlag},
        {Opcode::Jno, "JNO", {Target}, 6, 0, overflowFlag},
        {Opcode::Push, "PUSH", {Source}, 5},
        {Opcode::Pop, "POP", {Destination}, 6, 0, 0, resultFlags},
        {Opcode::Call, "CALL", {Target}, 7},
        {Opcode::Ret, "RET", {}, 6},
        {Opcode::Ei, "EI", {}, 3},
        {Opcode::Di, "DI", {}, 3},
        {Opcode::Reti, "RETI", {}, 4, allFlags},
        {Opcode::Mov, "MOV", {Destination, Source}, 6, 0, 0, resultFlags},
        {Opcode::Movfrsp, "MOVFRSP", {Destination}, 5, 0, 0, resultFlags},
        {Opcode::Movtosp, "MOVTOSP", {Source}, 4},
        {Opcode::Halt, "HALT", {}, 2},
    });
    for (InstructionInfo& row : rows) {
        row.size =
            static_cast<std::uint8_t>(1 + sizeOf(row.operands[0]) + sizeOf(row.operands[1]) + sizeOf(row.operands[2]));
    }
    return rows;
}();

/// For each byte, its row of the table; the table's size for a byte that is no opcode.
inline constexpr auto rowOfByte = [] {
    std::array<std::uint8_t, 256> rows{};
    rows.fill(static_cast<std::uint8_t>(instructionTable.size()));
    for (std::size_t row = 0; row < instructionTable.size(); ++row) {
        rows[static_cast<std::size_t>(instructionTable[row].opcode)] = static_cast<std::uint8_t>(row);
    }
    return rows;
}();

constexpr bool isOpcode(std::uint8_t byte) {
    return rowOfByte[byte] < instructionTable.size();
}
constexpr const InstructionInfo& info(Opcode opcode) {
    return instructionTable[rowOfByte[static_cast<std::size_t>(opcode)]];
}

// These three ignore case.
std::optional<Opcode> findOpcode(std::string_view mnemonic);
std::optional<std::uint8_t> findRegister(std::string_view name);
/// Whether a name is a mnemonic or a register, and so cannot be a label.
bool isReservedName(std::string_view name);

struct Instruction {
    Opcode opcode = Opcode::Nop;
    std::array<std::uint8_t, maxOperands> registers{}; ///< in written order
    std::uint16_t immediate = 0;                       ///< the count, constant, offset or address

    bool operator==(const Instruction&) const = default;
};

/// In the SAL that the original assembler takes, without indentation. A label stands in place of the number.
std::string format(const Instruction& instruction, std::string_view label = {});

void encode(const Instruction& instruction, std::vector<std::uint8_t>& image);
/// The instruction at the front of `bytes`, unless it is cut short or has an unknown opcode or register.
std::optional<Instruction> decode(std::span<const std::uint8_t> bytes);

} // namespace triad::abcore16
