// The schoolbook algorithms, on digits of 32 bits, which are called limbs.
#include "big_integer.hpp"

#include <bit>
#include <utility>

namespace triad::go {
namespace {

using Limbs = BigInteger::Limbs;
constexpr int limbBits = 32;

std::uint64_t limbAt(const Limbs& limbs, std::size_t position) {
    return position < limbs.size() ? limbs[position] : 0;
}

std::uint32_t lowLimb(std::uint64_t value) {
    return static_cast<std::uint32_t>(value);
}

Limbs zeroLimbs(std::size_t count) {
    Limbs limbs;
    while (limbs.size() < count) {
        limbs.push_back(0);
    }
    return limbs;
}

std::strong_ordering compareMagnitudes(const Limbs& left, const Limbs& right) {
    for (std::size_t position = std::max(left.size(), right.size()); position-- > 0;) {
        if (limbAt(left, position) != limbAt(right, position)) {
            return limbAt(left, position) <=> limbAt(right, position);
        }
    }
    return std::strong_ordering::equal;
}

/// Adds `factor` times `other`, moved up by `offset` limbs. The factor is from -2^32 to 2^32, and the limbs have room.
/// Returns whether the result is negative, in which case the limbs hold its two's complement.
bool addMultiple(Limbs& limbs, const Limbs& other, std::int64_t factor, std::size_t offset) {
    std::uint64_t productCarry = 0;
    std::int64_t carry = 0;
    for (std::size_t position = offset; position < limbs.size(); ++position) {
        const std::uint64_t product =
            limbAt(other, position - offset) * static_cast<std::uint64_t>(std::abs(factor)) + productCarry;
        productCarry = product >> limbBits;
        carry += std::int64_t{limbs[position]} + (factor < 0 ? -1 : 1) * std::int64_t{lowLimb(product)};
        limbs[position] = static_cast<std::uint32_t>(carry);
        carry >>= limbBits;
    }
    return carry < 0 || (factor < 0 && productCarry != 0);
}

} // namespace

BigInteger::BigInteger(bool isNegative, Limbs limbs) : limbs_(std::move(limbs)) {
    while (!limbs_.empty() && limbs_.back() == 0) {
        limbs_.pop_back();
    }
    isNegative_ = isNegative && !limbs_.empty();
}

BigInteger::BigInteger(std::int64_t value) {
    const auto bits = static_cast<std::uint64_t>(value);
    *this = value < 0 ? -fromUnsigned(0 - bits) : fromUnsigned(bits);
}

BigInteger BigInteger::fromUnsigned(std::uint64_t value) {
    return {false, {lowLimb(value), lowLimb(value >> limbBits)}};
}

int BigInteger::bitLength() const {
    return isZero() ? 0 : static_cast<int>(limbs_.size()) * limbBits - std::countl_zero(limbs_.back());
}

bool BigInteger::fitsIn(int bits, bool isSigned) const {
    if (isNegative_) {
        return isSigned && (~*this).bitLength() < bits;
    }
    return bitLength() <= bits - (isSigned ? 1 : 0);
}

std::int64_t BigInteger::toInteger() const {
    const std::uint64_t low = limbAt(limbs_, 1) << limbBits | limbAt(limbs_, 0);
    return static_cast<std::int64_t>(isNegative_ ? 0 - low : low);
}

std::string BigInteger::toString() const {
    if (fitsIn(64, true)) {
        return std::to_string(toInteger());
    }
    const BigInteger ten(10);
    return (*this / ten).toString() + (*this % ten).magnitude().toString();
}

std::strong_ordering BigInteger::operator<=>(const BigInteger& other) const {
    if (isNegative_ != other.isNegative_) {
        return isNegative_ ? std::strong_ordering::less : std::strong_ordering::greater;
    }
    return isNegative_ ? compareMagnitudes(other.limbs_, limbs_) : compareMagnitudes(limbs_, other.limbs_);
}

BigInteger BigInteger::operator+(const BigInteger& other) const {
    const bool isLarger = std::is_gteq(compareMagnitudes(limbs_, other.limbs_));
    const BigInteger& larger = isLarger ? *this : other;
    Limbs sum = larger.limbs_;
    sum.push_back(0);
    addMultiple(sum, (isLarger ? other : *this).limbs_, isNegative_ == other.isNegative_ ? 1 : -1, 0);
    return {larger.isNegative_, std::move(sum)};
}

BigInteger BigInteger::operator*(const BigInteger& other) const {
    Limbs product = zeroLimbs(limbs_.size() + other.limbs_.size());
    for (std::size_t position = 0; position < other.limbs_.size(); ++position) {
        addMultiple(product, limbs_, other.limbs_[position], position);
    }
    return {isNegative_ != other.isNegative_, std::move(product)};
}

/// Knuth's algorithm D. Both numbers are first shifted until the divisor's top bit is set. A limb of the quotient that
/// is guessed from the top limbs is then never too small, and at most 2 too large.
BigInteger BigInteger::operator/(const BigInteger& divisor) const {
    const int shift = std::countl_zero(divisor.limbs_.back());
    const Limbs by = (divisor.magnitude() << shift).limbs_;
    Limbs rest = (magnitude() << shift).limbs_;
    if (rest.size() < by.size()) {
        return {};
    }
    Limbs quotient = zeroLimbs(rest.size() - by.size() + 1);
    rest.push_back(0);
    for (std::size_t position = quotient.size(); position-- > 0; rest.pop_back()) {
        const std::uint64_t top = std::uint64_t{rest.back()} << limbBits | rest[rest.size() - 2];
        auto guess = static_cast<std::int64_t>(std::min<std::uint64_t>(top / by.back(), UINT32_MAX));
        for (bool isTooLarge = addMultiple(rest, by, -guess, position); isTooLarge; isTooLarge = rest.back() != 0) {
            addMultiple(rest, by, 1, position);
            --guess;
        }
        quotient[position] = static_cast<std::uint32_t>(guess);
    }
    return {isNegative_ != divisor.isNegative_, std::move(quotient)};
}

BigInteger BigInteger::operator<<(int count) const {
    const auto wholeLimbs = static_cast<std::size_t>(count / limbBits);
    Limbs shifted = zeroLimbs(limbs_.size() + wholeLimbs + 1);
    addMultiple(shifted, limbs_, std::int64_t{1} << count % limbBits, wholeLimbs);
    return {isNegative_, std::move(shifted)};
}

BigInteger BigInteger::operator>>(int count) const {
    return isNegative_ ? ~(~*this >> count) : *this / (BigInteger(1) << count);
}

/// A negative number is the complement of one that is not, and De Morgan's laws bring each case back to those.
BigInteger BigInteger::operator&(const BigInteger& other) const {
    if (isNegative_ && other.isNegative_) {
        return ~(~*this | ~other);
    }
    if (isNegative_ || other.isNegative_) {
        return isNegative_ ? other & *this : *this - (*this & ~other);
    }
    Limbs common = limbs_;
    for (std::size_t position = 0; position < common.size(); ++position) {
        common[position] &= lowLimb(limbAt(other.limbs_, position));
    }
    return {false, std::move(common)};
}

BigInteger greatestCommonDivisor(BigInteger one, BigInteger other) {
    while (!other.isZero()) {
        one = std::exchange(other, one % other);
    }
    return one.magnitude();
}

BigInteger power(std::int64_t base, int exponent) {
    if (exponent == 0) {
        return BigInteger(1);
    }
    const BigInteger half = power(base, exponent / 2);
    return half * half * BigInteger(exponent % 2 == 0 ? 1 : base);
}

} // namespace triad::go
