// Interval arithmetic: the range of an operation's result, from the ranges of its operands.
//
//     [1, 3] + [10, 20]  =  [11, 23]          [-2, 3] * [4, 5]  =  [-10, 15]
//
// Most operations only rise or only fall with each operand, so their extremes lie at the corners: the combinations of
// the operands' ends. Those are computed in 128 bits. If one does not fit in the word, the result may wrap round, and
// so can be anything.
#include "triad/ir/semantics.hpp"
#include "triad/opt/ranges.hpp"
#include "triad/support/internal/invariant.hpp"

#include <bit>

namespace triad::opt {
namespace {

using namespace ir;

__extension__ using Wide = __int128;

/// The smallest range that holds all the corners.
Range spanning(std::initializer_list<Wide> corners, WordWidth width) {
    const auto [low, high] = std::minmax(corners);
    return low >= width.min() && high <= width.max() ? Range{static_cast<Word>(low), static_cast<Word>(high)}
                                                     : Range::full(width);
}

Wide largestMagnitude(Range range) {
    return std::max(-Wide{range.low}, Wide{range.high});
}

/// A divisor of 0 is a fault, so it gives no result. With one that may be negative, only the magnitude is bounded.
Range quotient(Range left, Range right, WordWidth width) {
    if (right.low < 0) {
        return spanning({-largestMagnitude(left), largestMagnitude(left)}, width);
    }
    const Word least = std::max<Word>(right.low, 1);
    const Word most = std::max<Word>(right.high, 1);
    return spanning({left.low / least, left.low / most, left.high / least, left.high / most}, width);
}

/// A remainder has the sign of the dividend, and is smaller in magnitude than the divisor.
Range remainder(Range left, Range right) {
    const auto bound = static_cast<Word>(std::max<Wide>(largestMagnitude(right) - 1, 0));
    return {std::clamp<Word>(left.low, -bound, 0), std::clamp<Word>(left.high, 0, bound)};
}

/// AND only clears bits of an operand that is not negative. OR and XOR set no bit above the highest of their operands.
Range bitwise(Opcode opcode, Range left, Range right, WordWidth width) {
    if (opcode == Opcode::And && (left.isNonNegative() || right.isNonNegative())) {
        return {0, std::min(left.isNonNegative() ? left.high : width.max(),
                            right.isNonNegative() ? right.high : width.max())};
    }
    if (!left.isNonNegative() || !right.isNonNegative()) {
        return Range::full(width);
    }
    const auto allOnes = static_cast<Word>(std::bit_ceil(static_cast<std::uint64_t>(left.high | right.high) + 1) - 1);
    return {opcode == Opcode::Or ? std::max(left.low, right.low) : 0, allOnes};
}

/// A negative count is a huge unsigned one, which shifts everything out.
Range shiftedRight(Opcode opcode, Range value, Range count, WordWidth width) {
    const Word fewest = count.isNonNegative() ? count.low : 0;
    const Word most = count.isNonNegative() ? count.high : width.bits();
    if (opcode == Opcode::ShiftRightLogical && !value.isNonNegative()) {
        return fewest > 0 ? Range{0, width.shiftRightLogical(-1, fewest)} : Range::full(width);
    }
    const auto shift = [&](Word word, Word places) { return Wide{width.shiftRightArithmetic(word, places)}; };
    return spanning(
        {shift(value.low, fewest), shift(value.low, most), shift(value.high, fewest), shift(value.high, most)}, width);
}

/// An interval has no holes, so `x != c` narrows x only if c is one of its ends.
bool assumeUnequal(Range& range, Range other) {
    if (!other.isSingle()) {
        return true;
    }
    if (range.isSingle()) {
        return range != other;
    }
    range.low += range.low == other.low ? 1 : 0;
    range.high -= range.high == other.low ? 1 : 0;
    return true;
}

/// Narrows both to the values with left + gap <= right.
bool assumeLess(Range& left, Range& right, Word gap) {
    if (Wide{left.low} + gap > right.high) {
        return false;
    }
    left.high = std::min(left.high, right.high - gap);
    right.low = std::max(right.low, left.low + gap);
    return true;
}

} // namespace

Range rangeOfResult(const Instruction& instruction, Range left, Range right, WordWidth width) {
    if (left.isSingle() && right.isSingle()) {
        const std::optional<Word> result = evaluate(instruction, left.low, right.low, width);
        return result ? Range{*result, *result} : Range::full(width);
    }
    const Wide low = left.low;
    const Wide high = left.high;
    switch (instruction.opcode) {
    case Opcode::Copy:
        return left;
    case Opcode::Negate:
        return spanning({-low, -high}, width);
    case Opcode::Complement:
        return {~left.high, ~left.low};
    case Opcode::Add:
        return spanning({low + right.low, high + right.high}, width);
    case Opcode::Subtract:
        return spanning({low - right.high, high - right.low}, width);
    case Opcode::Multiply:
        return spanning({low * right.low, low * right.high, high * right.low, high * right.high}, width);
    case Opcode::Divide:
        return quotient(left, right, width);
    case Opcode::Remainder:
        return remainder(left, right);
    case Opcode::ShiftLeft:
        return left.isNonNegative() && right.isNonNegative() && right.high < width.bits()
                   ? spanning({low << right.low, high << right.high}, width)
                   : Range::full(width);
    case Opcode::ShiftRightLogical:
    case Opcode::ShiftRightArithmetic:
        return shiftedRight(instruction.opcode, left, right, width);
    case Opcode::Compare: {
        const bool canFail = canHold(negated(instruction.condition), left, right);
        return {canFail ? 0 : 1, canHold(instruction.condition, left, right) ? 1 : 0};
    }
    case Opcode::And:
    case Opcode::Or:
    case Opcode::Xor:
        return bitwise(instruction.opcode, left, right, width);
    default:
        failInvariant("only arithmetic has a range that follows from its operands");
    }
}

bool canHold(Condition condition, Range left, Range right) {
    return assume(condition, left, right);
}

bool assume(Condition condition, Range& left, Range& right) {
    const Condition order = asSigned(condition);
    if (order == Condition::Greater || order == Condition::GreaterOrEqual) {
        return assume(mirrored(condition), right, left);
    }
    if (condition == Condition::Equal) {
        left = right = left.clipped(right);
        return !left.isEmpty();
    }
    if (condition == Condition::NotEqual) {
        return assumeUnequal(left, right) && assumeUnequal(right, left);
    }
    if (isUnsigned(condition)) {
        if (!right.isNonNegative()) {
            return true; // the signed ranges say nothing about the unsigned order then
        }
        left.low = std::max<Word>(left.low, 0); // as an unsigned number, a negative one is above all that right can be
    }
    return !left.isEmpty() && assumeLess(left, right, order == Condition::Less ? 1 : 0);
}

} // namespace triad::opt
