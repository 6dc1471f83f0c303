// The integers of Go's constant expressions, which never wrap.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>

namespace triad::go {

/// Two's complement in `bits` bits. An operation whose result needs more gives nothing.
class Exact {
public:
    static constexpr int bits = 256;

    Exact() = default;
    explicit Exact(std::int64_t value);

    bool isNegative() const { return limbs_.back() >> 31 != 0; }
    bool isZero() const { return *this == Exact(); }
    bool fitsIn(int signedBits) const { return shiftRight(signedBits - 1) == Exact(isNegative() ? -1 : 0); }
    /// The low 64 bits.
    std::int64_t toInteger() const { return static_cast<std::int64_t>(std::uint64_t{limbs_[1]} << 32 | limbs_[0]); }
    std::string toString() const;

    bool operator==(const Exact&) const = default;
    std::strong_ordering operator<=>(const Exact& other) const;

    std::optional<Exact> plus(const Exact& other) const;
    std::optional<Exact> minus(const Exact& other) const;
    std::optional<Exact> times(const Exact& other) const;
    /// The divisor is not zero. The quotient is truncated, and the remainder has the sign of the dividend.
    std::optional<Exact> dividedBy(const Exact& divisor) const;
    std::optional<Exact> modulo(const Exact& divisor) const;
    std::optional<Exact> shiftLeft(int count) const;
    Exact shiftRight(int count) const;

    template <class Combine>
    Exact bitwise(const Exact& other, Combine combine) const {
        Exact result;
        for (std::size_t index = 0; index < limbs_.size(); ++index) {
            result.limbs_[index] = combine(limbs_[index], other.limbs_[index]);
        }
        return result;
    }
    Exact complement() const {
        return bitwise(Exact(-1), [](std::uint32_t left, std::uint32_t right) { return left ^ right; });
    }

private:
    Exact wrappingSum(const Exact& other, std::uint32_t carry) const;
    /// The limb at any position: zero below the first, and the sign above the last.
    std::uint64_t limb(int position) const;
    Exact bitsFrom(int lowest) const;
    int signedLength() const;

    std::array<std::uint32_t, bits / 32> limbs_{}; ///< least significant first
};

} // namespace triad::go
