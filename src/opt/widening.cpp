// Widening with thresholds. A range that keeps growing jumps to the next of a few likely bounds, and last to the limit
// of the word, so the analysis ends. For `i < 10`, [0, 1] becomes [0, 10]. Any wider range is still a true one.
#include "widening.hpp"

#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <array>

namespace triad::opt {
namespace {

enum class Threshold : std::uint8_t {
    TestedBound, ///< the constant that the phi is compared with
    JustEnough,  ///< the very value that has arrived, which catches a loop that overshoots the last threshold by a step
    Halfway, ///< -1 for a negative bound, and otherwise half of the largest word, to which a step can still be added
    Limit,   ///< the largest word
};

/// In the order in which they are tried.
constexpr std::array thresholds = {Threshold::TestedBound, Threshold::JustEnough, Threshold::Halfway,
                                   Threshold::JustEnough, Threshold::Limit};
/// Where the list starts for a phi that has no tested bound, or has passed it.
constexpr std::size_t firstWithoutTest = 2;

/// After this many walks the thresholds are skipped, as each may cost another walk.
constexpr int lastWalkWithThresholds = 10;

} // namespace

Range Widener::widen(Range present, Range arriving, int walk) {
    // Without a test nothing would stop the value at a threshold, so trying one would only waste a walk.
    const bool triesThresholds = hint_.isTested && walk <= lastWalkWithThresholds && !present.isEmpty();
    Range wider = present.joined(arriving);
    if (wider.high > present.high) {
        wider.high = triesThresholds ? nextUpperBound(triedAbove_, wider.high, testedBound(false)) : width_.max();
    }
    if (wider.low < present.low && triesThresholds) {
        // Complementing reverses the order of the numbers, so a lower bound is the upper bound of the complement.
        wider.low = ~nextUpperBound(triedBelow_, ~wider.low, testedBound(true));
    } else if (wider.low < present.low) {
        // That a value is not negative is worth so much to the backends that 0 is tried even so.
        wider.low = wider.low >= 0 && walk <= lastWalkWithThresholds ? 0 : width_.min();
    }
    checkInvariant(wider.contains(present) && wider.contains(arriving), "widening never narrows a range");
    return wider;
}

std::optional<Word> Widener::testedBound(bool isComplemented) const {
    if (!hint_.bound) {
        return std::nullopt;
    }
    const Word bound = isComplemented ? ~*hint_.bound : *hint_.bound;
    // If the test is `i + 1 < bound`, what comes back along the back edge is at most bound - 1.
    return hint_.isOnNextValue && bound != width_.min() ? bound - 1 : bound;
}

Word Widener::nextUpperBound(std::size_t& tried, Word needed, std::optional<Word> testedBound) const {
    if (tried == 0 && (!testedBound || *testedBound < needed)) {
        tried = firstWithoutTest;
    }
    switch (thresholds[std::min(tried++, thresholds.size() - 1)]) {
    case Threshold::TestedBound:
        return *testedBound;
    case Threshold::JustEnough:
        return needed;
    case Threshold::Halfway:
        return needed < 0 ? -1 : std::max(needed, width_.max() / 2);
    case Threshold::Limit:
        break;
    }
    return width_.max();
}

} // namespace triad::opt
