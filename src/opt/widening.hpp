// Widening with thresholds, which makes the range analysis of a loop end.
//
// Left to itself, the range of `i` in `for (i = 0; i < 100; i++)` would grow by one with each walk of the function:
// [0, 0], [0, 1], [0, 2] and so on. So a bound that has to move jumps ahead to the next of a few likely thresholds.
// Here the first is the constant in the test, and [0, 100] is stable at once.
//
// Any wider range is still a true one. The list of thresholds is short and ends at the limit of the word, so each bound
// moves only a few times.
#pragma once

#include "triad/opt/ranges.hpp"

#include <optional>

namespace triad::opt {

/// What the branches of a function say about a phi, as a hint for widening it.
struct TestHint {
    bool isTested = false;      ///< whether a branch looks at the phi, or at its value for the next round
    std::optional<Word> bound;  ///< the constant that it is compared with
    bool isOnNextValue = false; ///< then the phi itself stays one short of the bound
};

/// Widens the range of one phi, and remembers which thresholds it has tried.
class Widener {
public:
    Widener(TestHint hint, WordWidth width) : hint_(hint), width_(width) {}

    /// A range that holds both the present one and what arrives on the back edges in this walk, counted from 1.
    Range widen(Range present, Range arriving, int walk);

    /// After this many walks every phi is given the full range, so that a huge function does not take long.
    static constexpr int lastWalk = 20;

private:
    Word nextUpperBound(std::size_t& tried, Word needed, std::optional<Word> testedBound) const;
    std::optional<Word> testedBound(bool isComplemented) const;

    TestHint hint_;
    WordWidth width_;
    // How far each bound has come through the list of thresholds.
    std::size_t triedAbove_ = 0;
    std::size_t triedBelow_ = 0;
};

} // namespace triad::opt
