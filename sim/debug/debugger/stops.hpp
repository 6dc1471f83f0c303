// The user's breakpoints and watchpoints, which share one numbering.
#pragma once

#include "spots.hpp"
#include "watch.hpp"

namespace triad::sim {

/// Why the program has stopped.
struct Hit {
    std::string
        changes; ///< a line for each that a watchpoint has seen, and for a condition that has failed to give an answer
    std::vector<int> breakpoints;
    bool isTemporary = false; ///< of the first breakpoint

    explicit operator bool() const { return !changes.empty() || !breakpoints.empty(); }
    /// To stand before the place.
    std::string describe() const;
};

class Stops {
public:
    explicit Stops(const Timeline& timeline) : timeline_(timeline) {}

    // These give what to tell the user, and throw Error for what they cannot do. The first two take `if CONDITION` at
    // the end.
    std::string addBreakpoint(std::string_view request, bool isTemporary, const Values& values);
    std::string addWatchpoint(std::string_view request, const Values& values);
    /// A number, and a condition or nothing.
    std::string setCondition(std::string_view request, const Values& values);
    // These take numbers, and mean all if there are none.
    std::string remove(std::string_view numbers);
    std::string setEnabled(std::string_view numbers, bool isEnabled);
    std::string list() const;

    /// Takes the watched values as they are now, after a jump in time or a change by the user.
    void refresh();
    /// What has changed by the step just made; empty if nothing that is watched.
    std::string findChanges(const Step& step);
    /// The breakpoints that the program has come to.
    Hit findBreakpoints() const;
    /// For running ahead to the breakpoints, and to a goal if there is one. Nothing if a watchpoint has to see each
    /// step.
    std::optional<EngineStops> forEngine(const std::optional<Spot>& goal) const;
    /// To be called once the program has really stopped there.
    void removeTemporary(const Hit& hit);

private:
    struct Stop {
        int number;
        std::variant<Spot, Watch> subject;
        bool isTemporary = false;
        bool isEnabled = true;
        std::string conditionText;
        std::optional<Expression> condition;
    };

    void add(Stop stop, std::string_view condition, const Values& values);
    static void giveCondition(Stop& stop, std::string_view text, const Values& values);
    std::set<int> numbersIn(std::string_view text) const;
    bool meetsCondition(const Stop& stop, std::string& complaints) const;

    const Timeline& timeline_;
    std::vector<Stop> stops_;
    int lastNumber_ = 0;
};

} // namespace triad::sim
