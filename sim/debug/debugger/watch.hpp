// Notices when a watched value changes.
//
// A variable that stays in one place in memory is looked at after each store into it. Any other expression, such as a
// local in optimised code or `a + b`, is worked out afresh wherever a line begins.
#pragma once

#include "evaluator.hpp"

namespace triad::sim {

class Watch {
public:
    /// Throws Error.
    Watch(std::string_view text, const Values& values);

    const std::string& text() const { return text_; }

    /// Takes the value as it is now, after a jump in time.
    void refresh(const Timeline& timeline);
    /// What the step just made has changed, as "a[1] = 5 (was 4)".
    std::vector<std::string> findChanges(const Step& step, const Timeline& timeline);

private:
    bool isAlive(const Timeline& timeline) const;
    void noteStore(Address address, const Values& values);
    std::vector<std::string> takeFinishedChanges(const Values& values);
    std::optional<std::string> presentValue(const Timeline& timeline) const;

    std::string text_;
    Expression expression_;
    std::optional<Place> place_; ///< if it stays in memory
    Address size_ = 1;
    /// The call whose locals it names, and when its frame began.
    std::optional<Call> call_;
    std::uint64_t frameSince_ = 0;
    std::vector<std::string> shown_; ///< each scalar's last value, at the offset where it starts
    /// The scalars that may have changed and are yet to be reported, by offset, and how many stores each has had.
    std::map<Address, Address> stores_;
};

} // namespace triad::sim
