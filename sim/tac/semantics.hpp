// What each tac instruction computes, for both the stepping and the threaded way of running. Where the opcode is a
// constant, these functions shrink to the few operations of that one instruction.
#pragma once

#include "triad/sim/tac/instructions.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::tac {

using Cell = std::uint64_t;

/// Z and N are kept as the value that they describe.
struct FlagState {
    Cell result = 1;
    bool carry = false;
};

struct Arithmetic {
    Arithmetic(WordWidth width, bool narrowMulDiv)
        : mask(width.mask()), topBit(mask / 2 + 1), bits(width.bits()), hasNarrowMulDiv(narrowMulDiv) {}

    Cell mask;
    Cell topBit;
    int bits;
    bool hasNarrowMulDiv;

    bool isNegative(FlagState flags) const { return flags.result > topBit; }
};

/// What goes into the destination, and into the cell after it.
struct Result {
    Cell low = 0;
    Cell high = 0;
};

/// Of an instruction that has sources, or of CLC. A divisor is not zero.
[[gnu::always_inline]] inline Result compute(Opcode opcode, Cell a, Cell b, FlagState& flags, const Arithmetic& word) {
    const auto set = [&](Cell value, bool carry) {
        flags = {value & word.mask, carry};
        return Result{flags.result};
    };
    switch (opcode) {
    case Opcode::Mov:
        return {flags.result = a};
    case Opcode::Add:
        return set(a + b, ((a + b) & word.mask) < a);
    case Opcode::Mul: {
        __extension__ const auto product = static_cast<unsigned __int128>(a) * b;
        const auto high = static_cast<Cell>(product >> word.bits);
        return {set(static_cast<Cell>(product), (high & 1) != 0).low, high};
    }
    case Opcode::Div:
        flags = {word.hasNarrowMulDiv ? a / b : a % b, false};
        return {a / b, a % b};
    case Opcode::And:
        return {flags.result = a & b};
    case Opcode::Ior:
        return {flags.result = a | b};
    case Opcode::Xor:
        return {flags.result = a ^ b};
    case Opcode::Com:
        return set(0 - a, flags.carry);
    case Opcode::Not:
        return set(~a, flags.carry);
    case Opcode::Shl:
        return set(a << 1, (a << 1 & word.topBit) != 0);
    case Opcode::Shr:
        return set(a >> 1, (a & 1) != 0);
    case Opcode::Rol:
        return set(a << 1 | (flags.carry ? 1 : 0), (a & word.topBit) != 0);
    case Opcode::Ror:
        return set(a >> 1 | (flags.carry ? word.topBit : 0), (a & 1) != 0);
    case Opcode::Clc:
        return set(flags.result, false);
    case Opcode::Sub:
    case Opcode::Cmp:
    case Opcode::Beq:
    case Opcode::Bne:
    case Opcode::Blt:
    case Opcode::Ble:
    case Opcode::Bgt:
    case Opcode::Bge:
        return set(a - b, a < b);
    default:
        return {}; // the rest have no result, and leave the flags to arrive()
    }
}

/// Of an instruction that has a target, once compute() has set the flags.
[[gnu::always_inline]] inline bool isTaken(Opcode opcode, FlagState flags, const Arithmetic& word) {
    const bool isZero = flags.result == 0;
    switch (opcode) {
    case Opcode::Jeq:
    case Opcode::Beq:
        return isZero;
    case Opcode::Jne:
    case Opcode::Bne:
        return !isZero;
    case Opcode::Jlt:
    case Opcode::Blt:
        return word.isNegative(flags);
    case Opcode::Jgt:
    case Opcode::Bgt:
        return !isZero && !word.isNegative(flags);
    case Opcode::Ble:
        return isZero || word.isNegative(flags);
    case Opcode::Bge:
        return !word.isNegative(flags);
    case Opcode::Jcs:
        return flags.carry;
    case Opcode::Jcc:
        return !flags.carry;
    case Opcode::Jmp:
    case Opcode::Jsr:
        return true;
    default:
        failInvariant("the instruction has a target");
    }
}

/// Where a taken jump goes on, and the flags that JMP and JSR set from that.
[[gnu::always_inline]] inline Cell arrive(Opcode opcode, Cell target, FlagState& flags, const Arithmetic& word) {
    const Cell next = opcode == Opcode::Jsr ? target + 1 : target;
    flags.result = opcode == Opcode::Jmp || opcode == Opcode::Jsr ? next & word.mask : flags.result;
    return next;
}

} // namespace triad::tac
