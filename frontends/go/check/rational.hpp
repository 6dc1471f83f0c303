// Exact fractions, which are the values of Go's numeric constants.
#pragma once

#include "big_integer.hpp"

#include <optional>

namespace triad::go {

/// It is always in lowest terms, with a positive denominator.
class Rational {
public:
    Rational() = default;
    explicit Rational(BigInteger whole) : numerator_(std::move(whole)) {}
    explicit Rational(std::int64_t whole) : numerator_(whole) {}
    Rational(const BigInteger& numerator, const BigInteger& denominator);

    const BigInteger& numerator() const { return numerator_; }
    bool isInteger() const { return denominator_.bitLength() == 1; }
    bool isZero() const { return numerator_.isZero(); }
    bool isNegative() const { return numerator_.isNegative(); }
    /// Of the longer of its two parts.
    int bitLength() const { return std::max(numerator_.bitLength(), denominator_.bitLength()); }
    std::string toString() const;

    bool operator==(const Rational&) const = default;
    std::strong_ordering operator<=>(const Rational& other) const;

    Rational operator-() const { return {-numerator_, denominator_}; }
    Rational operator+(const Rational& other) const;
    Rational operator-(const Rational& other) const { return *this + -other; }
    Rational operator*(const Rational& other) const;
    /// The divisor is not zero.
    Rational operator/(const Rational& divisor) const;

    /// The nearest IEEE 754 number of 32 or 64 bits; nothing if that is infinite. Ties go to the even one.
    std::optional<Rational> roundedToFloat(int bits) const;
    /// The bits of that number, which is finite.
    std::uint64_t floatBits(int bits) const;

private:
    /// significand * 2^exponent, where the exponent is that of the format's last place.
    struct Binary {
        std::uint64_t significand;
        int exponent;
    };
    Binary roundedMagnitude(int bits) const;

    BigInteger numerator_;
    BigInteger denominator_{1};
};

} // namespace triad::go
