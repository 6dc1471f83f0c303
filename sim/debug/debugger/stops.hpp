// Breakpoints and watchpoints.
#pragma once

#include "values.hpp"

namespace triad::sim {

class Stops {
public:
    explicit Stops(const Timeline& timeline) : timeline_(timeline) {}

    // These give what to tell the user, and throw Error for what they cannot do.
    /// `where` is a line, `file:line`, a function, a label or `*address`; if empty, it is the place `here`.
    std::string addBreakpoint(std::string_view where, Address here);
    std::string addWatchpoint(std::string_view expression, const Values& values);
    /// One by its number, or all if that is empty.
    std::string remove(std::string_view number);
    std::string list() const;

    /// The line that a breakpoint's `where` names, or if that is a number, that very line.
    SourceLine findLine(std::string_view where, Address here) const;

    /// Takes the watched values as they are now, after a jump in time.
    void refresh();

    /// What has changed by the step just made; empty if nothing that is watched.
    std::string findChanges(const Step& step);
    /// The number of the breakpoint that the program has come to, if any.
    std::optional<int> findBreakpoint() const;

private:
    struct Breakpoint {
        int number;
        std::string description;
        SourceLine line; ///< if absent, the address counts
        Address address = 0;
    };

    struct Watchpoint {
        int number;
        std::string expression;
        Place place;
        Address size;
        std::uint64_t frameSince;       ///< of a local's frame
        std::vector<std::string> shown; ///< each scalar's last value, at the offset where it starts
        /// The scalars that may have changed and are yet to be reported, by offset, and how many stores each has had.
        std::map<Address, Address> stores;
    };

    Breakpoint resolve(std::string_view where, Address here) const;
    SourceLine firstLineFrom(std::string_view fileName, std::uint32_t number, SourceLine here) const;
    bool isAlive(const Watchpoint& watchpoint) const;
    void noteStore(Watchpoint& watchpoint, Address address) const;
    std::string takeFinishedChanges(Watchpoint& watchpoint) const;

    const Timeline& timeline_;
    std::vector<Breakpoint> breakpoints_;
    std::vector<Watchpoint> watchpoints_;
    int lastNumber_ = 0;
};

} // namespace triad::sim
