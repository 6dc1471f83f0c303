// Arithmetic on ranges. A result that might wrap can be anything.
#include "triad/ir/semantics.hpp"
#include "triad/opt/ranges.hpp"

#include <bit>

namespace triad::opt {
namespace {

using namespace ir;

__extension__ using Wide = __int128;

Range spanning(std::initializer_list<Wide> corners, WordWidth width) {
    const auto [low, high] = std::minmax(corners);
    return low >= width.min() && high <= width.max() ? Range{static_cast<Word>(low), static_cast<Word>(high)}
                                                     : Range::full(width);
}

Wide largestMagnitude(Range range) {
    return std::max(-Wide{range.low}, Wide{range.high});
}

Range quotient(Range left, Range right, WordWidth width) {
    if (right.low < 0) {
        return spanning({-largestMagnitude(left), largestMagnitude(left)}, width);
    }
    const Word least = std::max<Word>(right.low, 1);
    const Word most = std::max<Word>(right.high, 1);
    return spanning({left.low / least, left.low / most, left.high / least, left.high / most}, width);
}

Range remainder(Range left, Range right) {
    const auto bound = static_cast<Word>(std::max<Wide>(largestMagnitude(right) - 1, 0));
    return {std::clamp<Word>(left.low, -bound, 0), std::clamp<Word>(left.high, 0, bound)};
}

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

bool assumeUnequal(Range& range, Range other) {
    if (!other.isSingle() || range.isSingle()) {
        return range != other || !other.isSingle();
    }
    range.low += range.low == other.low ? 1 : 0;
    range.high -= range.high == other.low ? 1 : 0;
    return true;
}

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
        Range one = left;
        Range other = right;
        return {assume(negated(instruction.condition), one, other) ? 0 : 1,
                assume(instruction.condition, left, right) ? 1 : 0};
    }
    default:
        return bitwise(instruction.opcode, left, right, width);
    }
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
            return true;
        }
        left.low = std::max<Word>(left.low, 0); // a negative number is above them all
    }
    return !left.isEmpty() && assumeLess(left, right, order == Condition::Less ? 1 : 0);
}

} // namespace triad::opt
