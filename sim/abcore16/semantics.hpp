// What each instruction does on the hardware, for both the stepping and the threaded way of running. Where the opcode
// is a constant, these functions shrink to the few operations of that one instruction.
#pragma once

#include "triad/sim/abcore16/instructions.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/internal/device_addresses.hpp"
#include "triad/support/internal/invariant.hpp"

#include <utility>

namespace triad::abcore16 {

/// Holds 16 bits. Hosts pass a value of their own width from a store to the next load sooner than a narrower one.
using Cell = std::uint32_t;
using Registers = std::array<Cell, registerCount>;

/// The flags, kept as the values that they describe.
struct FlagState {
    std::uint32_t result = 1;   ///< Z and S are of the low 16 bits, and C is bit 16
    std::uint32_t overflow = 0; ///< O is bit 15

    static constexpr std::uint32_t signBit = 0x8000;
    static constexpr std::uint32_t carryBit = 0x10000;

    bool isSet(Flags flag) const {
        if (flag == zeroFlag) {
            return static_cast<std::uint16_t>(result) == 0;
        }
        return (flag == signFlag ? result & signBit : flag == carryFlag ? result & carryBit : overflow & signBit) != 0;
    }
};

/// The result of an instruction that writes the flags; `b` is the second register or the count.
[[gnu::always_inline]] inline std::uint16_t compute(Opcode opcode, std::uint32_t a, std::uint32_t b, FlagState& flags) {
    const auto set = [&](std::uint32_t result, std::uint32_t overflow = 0) {
        flags = {result, overflow};
        return static_cast<std::uint16_t>(result);
    };
    const auto add = [&](std::uint32_t term) { return set(a + term, ((a + term) ^ a) & ((a + term) ^ term)); };
    const auto subtract = [&](std::uint32_t term) { return set(a - term, (a ^ term) & (a ^ (a - term))); };
    const std::uint32_t count = b % 32;
    switch (opcode) {
    case Opcode::Add:
        return add(b);
    case Opcode::Inc:
        return add(1);
    case Opcode::Sub:
    case Opcode::Cmp:
        return subtract(b);
    case Opcode::Dec:
        return subtract(1);
    case Opcode::Mul:
        return a * b > 0xFFFF ? set(a * b | FlagState::carryBit, FlagState::signBit) : set(a * b);
    case Opcode::And:
        return set(a & b);
    case Opcode::Or:
        return set(a | b);
    case Opcode::Xor:
        return set(a ^ b);
    case Opcode::Not:
        return set(a ^ 0xFFFF);
    case Opcode::Shl:
        return set(a << count);
    case Opcode::Shr:
        return set(a >> count | (a << 1 >> count & 1) << 16);
    case Opcode::LAnd:
        return set(a != 0 && b != 0 ? 1 : 0);
    case Opcode::LOr:
        return set(a != 0 || b != 0 ? 1 : 0);
    case Opcode::LNot:
        return set(a == 0 ? 1 : 0);
    default:
        failInvariant("only an instruction that writes the flags is computed");
    }
}

// Each instruction is of one of these classes, or else is one of the few that the processor treats by itself.

constexpr bool computes(Opcode opcode) {
    return info(opcode).flagsWritten != 0 && opcode != Opcode::Reti; // which only restores them
}
constexpr bool isConditionalJump(Opcode opcode) {
    return info(opcode).flagsRead != 0 || opcode == Opcode::Jmpz || opcode == Opcode::Jmpn;
}
constexpr bool accessesByte(Opcode opcode) {
    return opcode == Opcode::Loadb || opcode == Opcode::Storb || opcode == Opcode::Loadib || opcode == Opcode::Storib ||
           opcode == Opcode::Loadbfr || opcode == Opcode::Storbfr;
}
constexpr bool accessesData(Opcode opcode) {
    return accessesByte(opcode) || opcode == Opcode::Loadm || opcode == Opcode::Store || opcode == Opcode::Loadi ||
           opcode == Opcode::Stori || opcode == Opcode::Loadfr || opcode == Opcode::Storfr || opcode == Opcode::Inm ||
           opcode == Opcode::Outm;
}
constexpr bool onlyMoves(Opcode opcode) {
    return opcode == Opcode::Nop || opcode == Opcode::Load || opcode == Opcode::Push || opcode == Opcode::Pop ||
           opcode == Opcode::Mov || opcode == Opcode::Movfrsp || opcode == Opcode::Movtosp;
}

/// Carries out an instruction for which computes() holds.
[[gnu::always_inline]] inline void calculate(const InstructionInfo& row, const Instruction& instruction,
                                             Registers& registers, FlagState& flags) {
    const std::size_t first = row.operands[0] == OperandKind::Destination ? 1 : 0;
    const Cell second =
        isRegister(row.operands[first + 1]) ? registers[instruction.registers[first + 1]] : instruction.immediate;
    const std::uint16_t result = compute(row.opcode, registers[instruction.registers[first]], second, flags);
    if (row.operands[0] != OperandKind::Source) {
        registers[instruction.registers[0]] = result;
    }
}

[[gnu::always_inline]] inline bool isTaken(const InstructionInfo& row, const Instruction& instruction,
                                           const Registers& registers, FlagState flags) {
    if (row.flagsRead == 0) {
        const Cell tested = registers[instruction.registers[0]];
        return row.opcode == Opcode::Jmpz ? tested == 0 : (tested & FlagState::signBit) != 0;
    }
    const bool wantsSet =
        row.opcode == Opcode::Je || row.opcode == Opcode::Js || row.opcode == Opcode::Jc || row.opcode == Opcode::Jo;
    return flags.isSet(row.flagsRead) == wantsSet;
}

/// The address that an instruction names, for which accessesData() holds.
[[gnu::always_inline]] inline std::uint16_t namedAddress(const InstructionInfo& row, const Instruction& instruction,
                                                         const Registers& registers) {
    const unsigned base = isRegister(row.operands[1]) ? registers[instruction.registers[1]] : 0;
    return static_cast<std::uint16_t>(base + instruction.immediate);
}

/// The address that it reaches. A word access ignores bit 0.
[[gnu::always_inline]] inline std::uint16_t dataAddress(const InstructionInfo& row, const Instruction& instruction,
                                                        const Registers& registers) {
    return namedAddress(row, instruction, registers) & (accessesByte(row.opcode) ? 0xFFFF : 0xFFFE);
}

constexpr bool loadsData(const InstructionInfo& row) {
    return row.operands[0] == OperandKind::Destination;
}

/// Whether it stores a word at exactly the output port, which prints the word.
[[gnu::always_inline]] inline bool storesToOutputPort(const InstructionInfo& row, const Instruction& instruction,
                                                      const Registers& registers) {
    return !loadsData(row) && !accessesByte(row.opcode) &&
           namedAddress(row, instruction, registers) == deviceAddresses::outputPort;
}

static_assert(devicesStart == deviceAddresses::first && devicesEnd == deviceAddresses::end);

constexpr bool isRam(std::uint16_t address) {
    return address < devicesStart || (address >= devicesEnd && address < memorySize);
}
constexpr bool canPush(Cell stackPointer) {
    return stackPointer >= stackStart && stackPointer < stackEnd;
}
constexpr bool canPop(Cell stackPointer) {
    return canPush(stackPointer + wordBytes);
}

/// What the instructions work on, the devices aside.
struct Core {
    Registers registers{};
    std::uint16_t pc = 0;
    Cell stackPointer = initialStackPointer;
    FlagState flags;
    std::uint64_t cycles = 0;
    /// A word in the low half of each cell. The high half says which of its two bytes are shadowed: they read as 0
    /// here, although the image has something else at their address. Writing a byte ends that.
    std::array<Cell, memorySize / wordBytes> ram{};

    static constexpr Cell wordMask = 0xFFFF;
    static constexpr Cell shadowMark = 0x10000;

    static Cell shiftOf(Cell address) { return address % wordBytes * 8; }

    Cell read(Cell address, bool isByte) const {
        const Cell word = ram[address / wordBytes];
        return isByte ? word >> shiftOf(address) & 0xFF : word & wordMask;
    }
    void write(Cell address, bool isByte, Cell value) {
        Cell& word = ram[address / wordBytes];
        const Cell shift = shiftOf(address);
        word = isByte ? (word & ~((shadowMark | 0xFF) << shift)) | (value & 0xFF) << shift : value;
    }
    void shadow(Cell address) { ram[address / wordBytes] |= shadowMark << shiftOf(address); }
    bool isShadowed(Cell address, bool isByte) const {
        const Cell word = ram[address / wordBytes];
        return isByte ? (word & shadowMark << shiftOf(address)) != 0 : word > wordMask;
    }
    void push(Cell value) { write(std::exchange(stackPointer, stackPointer - wordBytes), false, value); }
    Cell top() const { return read(stackPointer + wordBytes, false); }
    Cell pop() { return read(stackPointer += wordBytes, false); }
};

/// Carries out an instruction for which onlyMoves() holds. The stack has been checked.
[[gnu::always_inline]] inline void move(Opcode opcode, const Instruction& instruction, Core& core) {
    Cell& first = core.registers[instruction.registers[0]];
    switch (opcode) {
    case Opcode::Load:
        first = instruction.immediate;
        return;
    case Opcode::Mov:
        first = core.registers[instruction.registers[1]];
        return;
    case Opcode::Movfrsp:
        first = core.stackPointer;
        return;
    case Opcode::Movtosp:
        core.stackPointer = first;
        return;
    case Opcode::Push:
        return core.push(first);
    case Opcode::Pop:
        first = core.pop();
        return;
    case Opcode::Nop:
        return;
    default:
        failInvariant("the instruction only moves");
    }
}

} // namespace triad::abcore16
