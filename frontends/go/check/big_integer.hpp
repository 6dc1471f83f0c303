// Whole numbers of any size, for Go's constants.
#pragma once

#include "triad/support/small_vector.hpp"

#include <compare>
#include <string>

namespace triad::go {

/// A sign and a magnitude. Shifts and the bitwise operations act as on two's complement.
class BigInteger {
public:
    BigInteger() = default;
    explicit BigInteger(std::int64_t value);
    static BigInteger fromUnsigned(std::uint64_t value);

    bool isZero() const { return limbs_.empty(); }
    bool isNegative() const { return isNegative_; }
    /// Of the magnitude.
    int bitLength() const;
    bool fitsIn(int bits, bool isSigned) const;
    /// The low 64 bits.
    std::int64_t toInteger() const;
    std::string toString() const;

    bool operator==(const BigInteger& other) const {
        return isNegative_ == other.isNegative_ && limbs_ == other.limbs_;
    }
    std::strong_ordering operator<=>(const BigInteger& other) const;

    BigInteger operator-() const { return {!isNegative_, limbs_}; }
    BigInteger operator~() const { return -*this - BigInteger(1); }
    BigInteger operator+(const BigInteger& other) const;
    BigInteger operator-(const BigInteger& other) const { return *this + -other; }
    BigInteger operator*(const BigInteger& other) const;
    /// The divisor is not zero. The quotient is truncated, and the remainder has the sign of the dividend.
    BigInteger operator/(const BigInteger& divisor) const;
    BigInteger operator%(const BigInteger& divisor) const { return *this - *this / divisor * divisor; }
    BigInteger operator<<(int count) const;
    BigInteger operator>>(int count) const;
    BigInteger operator&(const BigInteger& other) const;
    BigInteger operator|(const BigInteger& other) const { return *this + other - (*this & other); }
    BigInteger operator^(const BigInteger& other) const { return (*this | other) - (*this & other); }
    BigInteger magnitude() const { return {false, limbs_}; }

    /// Least significant first.
    using Limbs = SmallVector<std::uint32_t, 2>;

private:
    /// Drops the zeros at the top, so that each number has one form.
    BigInteger(bool isNegative, Limbs limbs);

    bool isNegative_ = false;
    Limbs limbs_;
};

BigInteger greatestCommonDivisor(BigInteger one, BigInteger other);
BigInteger power(std::int64_t base, int exponent);

} // namespace triad::go
