// Arithmetic on words of 4 to 64 bits: the one definition that the folder and the interpreter share.
#pragma once

#include <cstdint>

namespace triad {

/// A word is held sign-extended, so that the comparisons of C++ are its signed comparisons.
using Word = std::int64_t;

class WordWidth {
public:
    static constexpr int narrowest = 4;
    static constexpr int widest = 64;

    constexpr explicit WordWidth(int bits) : bits_(bits) {}
    bool operator==(const WordWidth&) const = default;

    constexpr int bits() const { return bits_; }
    constexpr std::uint64_t mask() const { return UINT64_MAX >> (widest - bits_); }
    constexpr Word max() const { return static_cast<Word>(mask() >> 1); }
    constexpr Word min() const { return -max() - 1; }

    constexpr Word fromBits(std::uint64_t pattern) const {
        return static_cast<Word>(pattern << (widest - bits_)) >> (widest - bits_);
    }
    constexpr Word wrap(std::int64_t value) const { return fromBits(raw(value)); }
    constexpr std::uint64_t toUnsigned(Word word) const { return raw(word) & mask(); }

    constexpr Word add(Word left, Word right) const { return fromBits(raw(left) + raw(right)); }
    constexpr Word subtract(Word left, Word right) const { return fromBits(raw(left) - raw(right)); }
    constexpr Word multiply(Word left, Word right) const { return fromBits(raw(left) * raw(right)); }
    constexpr Word negate(Word word) const { return subtract(0, word); }

    /// Truncates; the smallest word divided by -1 wraps to itself. The divisor is not zero.
    constexpr Word divide(Word left, Word right) const { return right == -1 ? negate(left) : left / right; }
    /// Has the sign of the dividend. The divisor is not zero.
    static constexpr Word remainder(Word left, Word right) { return right == -1 ? 0 : left % right; }

    // A shift count is unsigned, and one of the width or more shifts everything out.
    constexpr Word shiftLeft(Word word, Word count) const {
        return shiftsOut(count) ? 0 : fromBits(raw(word) << count);
    }
    constexpr Word shiftRightLogical(Word word, Word count) const {
        return shiftsOut(count) ? 0 : fromBits(toUnsigned(word) >> count);
    }
    constexpr Word shiftRightArithmetic(Word word, Word count) const {
        return word >> (shiftsOut(count) ? bits_ - 1 : count);
    }
    constexpr bool shiftsOut(Word count) const { return count < 0 || count >= bits_; }

    /// The unsigned comparison. Sign extension keeps the unsigned order, so it needs no width.
    static constexpr bool isBelow(Word left, Word right) { return raw(left) < raw(right); }

private:
    static constexpr std::uint64_t raw(Word word) { return static_cast<std::uint64_t>(word); }

    int bits_;
};

} // namespace triad
