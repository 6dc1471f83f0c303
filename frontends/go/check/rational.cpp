#include "rational.hpp"

#include <bit>
#include <fmt/core.h>

namespace triad::go {
namespace {

struct FloatFormat {
    int fractionBits;
    int lowestExponent; ///< of the last place of a subnormal number
    int overflowExponent;
};

FloatFormat floatFormatOf(int bits) {
    return bits == 32 ? FloatFormat{23, -149, 128} : FloatFormat{52, -1074, 1024};
}

} // namespace

Rational::Rational(const BigInteger& numerator, const BigInteger& denominator) : numerator_(numerator) {
    if (denominator != denominator_) {
        const BigInteger common = greatestCommonDivisor(numerator, denominator);
        numerator_ = (denominator.isNegative() ? -numerator : numerator) / common;
        denominator_ = denominator.magnitude() / common;
    }
}

std::string Rational::toString() const {
    constexpr int longestInteger = 200;
    if (isInteger() && bitLength() <= longestInteger) {
        return numerator_.toString();
    }
    return roundedToFloat(64) ? fmt::format("{:g}", std::bit_cast<double>(floatBits(64)))
                              : fmt::format("of {} bits", numerator_.bitLength() - denominator_.bitLength() + 1);
}

std::strong_ordering Rational::operator<=>(const Rational& other) const {
    return numerator_ * other.denominator_ <=> other.numerator_ * denominator_;
}

Rational Rational::operator+(const Rational& other) const {
    return {numerator_ * other.denominator_ + other.numerator_ * denominator_, denominator_ * other.denominator_};
}

Rational Rational::operator*(const Rational& other) const {
    return {numerator_ * other.numerator_, denominator_ * other.denominator_};
}

Rational Rational::operator/(const Rational& divisor) const {
    return {numerator_ * divisor.denominator_, denominator_ * divisor.numerator_};
}

/// The lengths of the two parts give the exponent, or one that is 1 too low.
Rational::Binary Rational::roundedMagnitude(int bits) const {
    const FloatFormat format = floatFormatOf(bits);
    const int estimate = numerator_.bitLength() - denominator_.bitLength() - format.fractionBits - 1;
    for (int exponent = std::max(estimate, format.lowestExponent);; ++exponent) {
        const BigInteger dividend = numerator_.magnitude() << std::max(-exponent, 0);
        const BigInteger divisor = denominator_ << std::max(exponent, 0);
        const BigInteger quotient = dividend / divisor;
        if (quotient.bitLength() <= format.fractionBits + 1) {
            const auto truncated = static_cast<std::uint64_t>(quotient.toInteger());
            const std::strong_ordering againstHalf = ((dividend - quotient * divisor) << 1) <=> divisor;
            const bool roundsUp = std::is_gt(againstHalf) || (std::is_eq(againstHalf) && truncated % 2 == 1);
            return {truncated + (roundsUp ? 1 : 0), exponent};
        }
    }
}

std::optional<Rational> Rational::roundedToFloat(int bits) const {
    const auto [significand, exponent] = roundedMagnitude(bits);
    if (static_cast<int>(std::bit_width(significand)) + exponent > floatFormatOf(bits).overflowExponent) {
        return std::nullopt;
    }
    const Rational size(BigInteger::fromUnsigned(significand) << std::max(exponent, 0), BigInteger(1)
                                                                                            << std::max(-exponent, 0));
    return isNegative() ? -size : size;
}

/// The significand's leading bit is added into the exponent's field, which makes it right for subnormal numbers too.
std::uint64_t Rational::floatBits(int bits) const {
    const FloatFormat format = floatFormatOf(bits);
    const auto [significand, exponent] = roundedMagnitude(bits);
    if (significand == 0) {
        return 0; // no constant is a negative zero
    }
    const std::uint64_t sign = isNegative() ? std::uint64_t{1} << (bits - 1) : 0;
    return sign | ((static_cast<std::uint64_t>(exponent - format.lowestExponent) << format.fractionBits) + significand);
}

} // namespace triad::go
