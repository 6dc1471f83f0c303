#include "exact.hpp"

#include <algorithm>

namespace triad::go {

Exact::Exact(std::int64_t value) {
    limbs_.fill(value < 0 ? UINT32_MAX : 0);
    limbs_[0] = static_cast<std::uint32_t>(value);
    limbs_[1] = static_cast<std::uint32_t>(value >> 32);
}

std::string Exact::toString() const {
    if (fitsIn(64)) {
        return std::to_string(toInteger());
    }
    return dividedBy(Exact(10))->toString() + std::to_string(std::abs(modulo(Exact(10))->toInteger()));
}

std::strong_ordering Exact::operator<=>(const Exact& other) const {
    if (isNegative() != other.isNegative()) {
        return isNegative() ? std::strong_ordering::less : std::strong_ordering::greater;
    }
    return std::lexicographical_compare_three_way(limbs_.rbegin(), limbs_.rend(), other.limbs_.rbegin(),
                                                  other.limbs_.rend());
}

Exact Exact::wrappingSum(const Exact& other, std::uint32_t carry) const {
    Exact sum;
    for (std::size_t index = 0; index < limbs_.size(); ++index) {
        const std::uint64_t wide = std::uint64_t{limbs_[index]} + other.limbs_[index] + carry;
        sum.limbs_[index] = static_cast<std::uint32_t>(wide);
        carry = static_cast<std::uint32_t>(wide >> 32);
    }
    return sum;
}

std::optional<Exact> Exact::plus(const Exact& other) const {
    const Exact sum = wrappingSum(other, 0);
    return isNegative() == other.isNegative() && sum.isNegative() != isNegative() ? std::nullopt : std::optional(sum);
}

std::optional<Exact> Exact::minus(const Exact& other) const {
    const Exact difference = wrappingSum(other.complement(), 1);
    return isNegative() != other.isNegative() && difference.isNegative() != isNegative() ? std::nullopt
                                                                                         : std::optional(difference);
}

int Exact::signedLength() const {
    int length = 1;
    while (!fitsIn(length)) {
        length += fitsIn(length + 16) ? 1 : 16;
    }
    return length;
}

// Horner's rule over the other's bits, of which the top one counts as negative.
std::optional<Exact> Exact::times(const Exact& other) const {
    if (fitsIn(32) && other.fitsIn(32)) {
        return Exact(toInteger() * other.toInteger());
    }
    std::optional<Exact> product = other.isNegative() ? Exact().minus(*this) : Exact();
    for (int bit = other.signedLength() - 2; bit >= 0 && product; --bit) {
        product = product->plus(*product);
        if (product && (other.shiftRight(bit).toInteger() & 1) != 0) {
            product = product->plus(*this);
        }
    }
    return product;
}

std::optional<Exact> Exact::dividedBy(const Exact& divisor) const {
    if (fitsIn(63) && divisor.fitsIn(63)) {
        return Exact(toInteger() / divisor.toInteger());
    }
    std::optional<Exact> rest = isNegative() ? Exact().minus(*this) : *this;
    const std::optional<Exact> size = divisor.isNegative() ? Exact().minus(divisor) : divisor;
    if (!rest || !size) {
        return std::nullopt;
    }
    Exact quotient;
    for (int bit = rest->signedLength() - size->signedLength(); bit >= 0; --bit) {
        const Exact part = size->bitsFrom(-bit);
        quotient = quotient.wrappingSum(quotient, *rest >= part ? 1 : 0);
        rest = *rest >= part ? rest->minus(part) : rest;
    }
    return isNegative() != divisor.isNegative() ? Exact().minus(quotient) : quotient;
}

std::optional<Exact> Exact::modulo(const Exact& divisor) const {
    const std::optional<Exact> quotient = dividedBy(divisor);
    const std::optional<Exact> whole = quotient ? quotient->times(divisor) : std::nullopt;
    return whole ? minus(*whole) : std::nullopt;
}

std::uint64_t Exact::limb(int position) const {
    if (position >= static_cast<int>(limbs_.size())) {
        return isNegative() ? UINT32_MAX : 0;
    }
    return position < 0 ? 0 : limbs_[static_cast<std::size_t>(position)];
}

Exact Exact::bitsFrom(int lowest) const {
    Exact result;
    for (std::size_t index = 0; index < limbs_.size(); ++index) {
        const int position = static_cast<int>(index) + (lowest >> 5);
        result.limbs_[index] = static_cast<std::uint32_t>((limb(position + 1) << 32 | limb(position)) >> (lowest & 31));
    }
    return result;
}

std::optional<Exact> Exact::shiftLeft(int count) const {
    const Exact shifted = bitsFrom(-count);
    return shifted.shiftRight(count) == *this ? std::optional(shifted) : std::nullopt;
}

Exact Exact::shiftRight(int count) const {
    return bitsFrom(count);
}

} // namespace triad::go
