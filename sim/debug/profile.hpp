// Where a run's time goes, and how deep its stack gets.
//
// It follows the run step by step, and lets a fast engine run ahead in code that has turned out to be busy. The same
// instruction may serve several callers, as in the library. So each calling context has its own counters.
#pragma once

#include "call_stack.hpp"
#include "triad/sim/debug/runner.hpp"

#include <unordered_map>

namespace triad::sim {

class Profile {
public:
    /// The machine is about to start, and outlives this.
    explicit Profile(Machine& machine);

    /// To be called after each step.
    void follow(const Step& step);

    /// Lets the machine's fast engine make some steps, or none. A step has to follow.
    void runAhead(std::uint64_t stepLimit);
    /// Books what the engine has counted. To be called once, when the run is over.
    void settle();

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

        auto operator<=>(const Account&) const = default;
    };

    /// The calls that have one account.
    struct Context {
        Account account;
        std::uint64_t stepsFollowed = 0;
        std::vector<Tally> tallies; ///< empty until the account is busy
    };

    const Account& presentAccount() const { return contextsOfFrames_.back()->account; }
    Context* contextOf(const Account& account);
    void openIfBusy(Context& context);
    void settle(const Context& context);
    void countInlinedCalls(Address address, std::int64_t ranOn, std::int64_t jumpedIn, std::int64_t jumpedOut);
    FunctionKey functionAt(Address address, const Account& account) const;
    Account accountOfCall(Address entry, FunctionKey caller, SourceLine callersLine) const;
    void passPoints();
    std::string share(std::uint64_t cost) const;

    Machine& machine_;
    CallStack stack_;
    std::vector<ListedInstruction> code_;
    Address codeEnd_ = 0; ///< no instruction runs on or jumps to a later address
    Observation observation_;
    std::map<Account, Context> contexts_;
    std::unordered_map<const Tally*, Context*> busyContexts_; ///< by their first tally
    std::vector<Context*> contextsOfFrames_;
    std::map<FunctionKey, FunctionCost> functions_;
    std::map<SourceLine, std::uint64_t> lines_;
    Address pc_;
    std::uint64_t costSoFar_ = 0;
    Address lowestStackPointer_;
    std::size_t mostFrames_ = 1;
};

} // namespace triad::sim
