// Where a run's time goes, and how deep its stack gets.
#pragma once

#include "call_stack.hpp"
#include "triad/sim/debug/runner.hpp"

namespace triad::sim {

class Profile {
public:
    /// The machine is about to start, and outlives this.
    explicit Profile(const Machine& machine);

    /// To be called after each step.
    void follow(const Step& step);

    /// A run-time routine has no lines, so its time goes to the line that called it.
    LineCosts lineCosts() const;

    std::string report(const std::string& programPath) const;

private:
    struct FunctionCost {
        std::uint64_t own = 0;
        std::uint64_t calls = 0;
    };

    /// The entry of a function and 0; or 0 and the number of an inlined call.
    using FunctionKey = std::pair<Address, std::uint32_t>;

    /// Where the time of one call under way goes. That of the library goes to the function and the line that called it.
    struct Account {
        FunctionKey function;
        SourceLine line = {}; ///< for instructions that have none
        bool isOfLibrary = false;
    };

    FunctionKey presentFunction() const;
    Account accountOfCall(Address entry, FunctionKey caller, SourceLine callersLine) const;
    void passPoints();
    std::string share(std::uint64_t cost) const;

    const Machine& machine_;
    CallStack stack_;
    std::vector<Account> accounts_; ///< one for each frame
    std::map<FunctionKey, FunctionCost> functions_;
    std::map<SourceLine, std::uint64_t> lines_;
    Address pc_;
    std::uint64_t costSoFar_ = 0;
    Address lowestStackPointer_;
    std::size_t mostFrames_ = 1;
};

} // namespace triad::sim
