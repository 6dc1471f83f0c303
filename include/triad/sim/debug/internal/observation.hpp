// What a fast engine has to heed and to record, when it runs for the debugger or the profile.
//
// Those two follow a program step by step. In between, they let the engine run ahead, and then catch up from this
// record. The engine leaves to them whatever it cannot record: a return from a call that it has not made, a call that
// it has no room or no counters for, and an instruction that they want to see.
#pragma once

#include "triad/sim/debug/machine.hpp"

#include <span>
#include <utility>

namespace triad::sim {

/// The counters of one address. Only jumps are counted. How often each instruction ran follows from the conservation of
/// flow: what comes in has to go out.
struct Tally {
    std::int64_t arrivals = 0;      ///< by a jump or a call. A return counts as running on from its call.
    std::int64_t departures = 0;    ///< by a jump, by a return, or by a call that the engine has not returned from
    std::int64_t balance = 0;       ///< how much more often the engine started here than it stopped here
    Tally* calleeTallies = nullptr; ///< of a call: the counters for the code that it leads to
};

/// A call that the engine has made, and has not returned from.
struct OpenCall {
    Address site = 0;
    Address returnAddress = 0;
    Address entry = 0;
    Tally* callersTallies = nullptr; ///< for the profile
    // For the debugger: the machine on entry.
    Address stackPointer = 0;
    std::uint64_t steps = 0;
    RegisterFile registers{};
};

struct Observation {
    static constexpr std::size_t roomForCalls = 1024;

    // An engine builds these two into its code.
    /// The addresses of the instructions that the engine must not run, in order. Other stops are another object.
    std::shared_ptr<const std::vector<Address>> stops = std::make_shared<std::vector<Address>>();
    bool counts = false; ///< for the profile. Otherwise it is for the debugger.

    Tally* tallies = nullptr; ///< the present counters, one for each address up to the end of the code
    Address lowestStackPointer = 0;
    std::vector<OpenCall> calls = std::vector<OpenCall>(roomForCalls); ///< the outermost first
    std::size_t callCount = 0;
    std::size_t mostCalls = roomForCalls;
};

/// Writes that record, for a threaded engine. The site and the entry of a call are left to the engine, which fills them
/// in only for the calls that stay open.
class Recorder {
public:
    Recorder() = default;
    explicit Recorder(Observation& observation)
        : tallies_(observation.tallies), firstCall_(observation.calls.data()), nextCall_(firstCall_),
          callLimit_(firstCall_ + observation.mostCalls) {}

    bool counts() const { return tallies_ != nullptr; }

    bool mayCall(Address site) const {
        return nextCall_ != callLimit_ && (!counts() || tallies_[site].calleeTallies != nullptr);
    }
    bool mayReturnTo(Address target) const { return nextCall_ != firstCall_ && nextCall_[-1].returnAddress == target; }

    void noteJump(Address site, Address target) const {
        if (counts()) {
            ++tallies_[site].departures;
            ++tallies_[target].arrivals;
        }
    }

    OpenCall& noteCall(Address site, Address entry, Address returnAddress) {
        OpenCall& call = *nextCall_++;
        call.returnAddress = returnAddress;
        if (counts()) {
            call.callersTallies = std::exchange(tallies_, tallies_[site].calleeTallies);
            ++tallies_[entry].arrivals;
        }
        return call;
    }

    void noteReturn(Address site) {
        --nextCall_;
        if (counts()) {
            ++tallies_[site].departures;
            tallies_ = nextCall_->callersTallies;
        }
    }

    /// Returns the calls that are still open.
    std::span<OpenCall> finish(Observation& observation) const {
        observation.tallies = tallies_;
        observation.callCount = static_cast<std::size_t>(nextCall_ - firstCall_);
        return {firstCall_, nextCall_};
    }

private:
    Tally* tallies_ = nullptr;
    OpenCall* firstCall_ = nullptr;
    OpenCall* nextCall_ = nullptr;
    OpenCall* callLimit_ = nullptr;
};

/// What the debugger and the profile need to know of an instruction, to make sense of that record.
struct ListedInstruction {
    Address address;
    Address size;
    std::uint64_t cost;
    std::uint64_t costOfJumping = 0; ///< on top of that
    std::optional<Address> target;   ///< of a jump or a call, if it is in the instruction and in the code
    bool isCall = false;
    bool mayRunOn = true; ///< be that on the return from a call
};

} // namespace triad::sim
