// The part of the profile that lets a fast engine do the counting (see Observation).
#include "profile.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::sim {

/// A context needs a counter for every address of the code, and making those takes time. So it gets them only once it
/// has spent about that much time in single steps.
void Profile::openIfBusy(Context& context) {
    constexpr std::size_t talliesPerStep = 8;
    constexpr std::size_t mostTallies = std::size_t{1} << 23;
    const std::size_t length = code_.empty() ? 0 : codeEnd_ + 1;
    if (length > 0 && context.tallies.empty() && ++context.stepsFollowed > length / talliesPerStep &&
        (busyContexts_.size() + 1) * length <= mostTallies) {
        context.tallies.resize(length);
        busyContexts_.emplace(context.tallies.data(), &context);
    }
}

void Profile::runAhead(std::uint64_t stepLimit) {
    std::vector<Tally>& tallies = contextsOfFrames_.back()->tallies;
    if (pc_ >= tallies.size()) {
        return;
    }
    observation_.tallies = tallies.data();
    observation_.lowestStackPointer = lowestStackPointer_;
    observation_.callCount = 0;
    // A call that is deeper than any before is left to follow(), which notes the record.
    observation_.mostCalls = std::min(Observation::roomForCalls, mostFrames_ - stack_.depth());
    const std::uint64_t stepsBefore = machine_.steps();
    machine_.runObserved(stepLimit, observation_);
    if (machine_.steps() == stepsBefore) {
        return;
    }
    ++tallies[pc_].balance;
    const auto calls = std::span(observation_.calls).first(observation_.callCount);
    for (const OpenCall& call : calls) {
        Tally& ofCall = call.callersTallies[call.site];
        ++ofCall.departures;
        contextsOfFrames_.push_back(busyContexts_.at(ofCall.calleeTallies));
    }
    stack_.catchUp(calls);
    pc_ = machine_.pc();
    --contextsOfFrames_.back()->tallies.at(pc_).balance;
    costSoFar_ = machine_.cost();
    lowestStackPointer_ = observation_.lowestStackPointer;
}

void Profile::settle() {
    for (const auto& [account, context] : contexts_) {
        if (!context.tallies.empty()) {
            settle(context);
        }
    }
}

/// Goes through the code by address, so what runs on into an instruction is known by the time that it is reached.
void Profile::settle(const Context& context) {
    std::vector<std::int64_t> runsOnInto(context.tallies.size());
    for (const ListedInstruction& instruction : code_) {
        const Tally& tally = context.tallies[instruction.address];
        const std::int64_t ranOn = runsOnInto[instruction.address];
        const std::int64_t runs = ranOn + tally.arrivals + tally.balance;
        checkInvariant(runs >= tally.departures, "no instruction is left more often than it is run");
        runsOnInto[instruction.address + instruction.size] += runs - tally.departures;
        if (ranOn + tally.arrivals + runs == 0) {
            continue;
        }
        countInlinedCalls(instruction.address, ranOn, tally.arrivals, instruction.isCall ? 0 : tally.departures);
        if (runs == 0) {
            continue;
        }
        const std::uint64_t cost = static_cast<std::uint64_t>(runs) * instruction.cost +
                                   static_cast<std::uint64_t>(tally.departures) * instruction.costOfJumping;
        const SourceLine line = machine_.debugInfo().lineAt(instruction.address);
        lines_[line ? line : context.account.line] += cost;
        functions_[functionAt(instruction.address, context.account)].own += cost;
        if (instruction.isCall && instruction.target) {
            const Account& callee = busyContexts_.at(tally.calleeTallies)->account;
            functions_[callee.function].calls += callee.isOfLibrary ? 0 : static_cast<std::uint64_t>(runs);
            // The callee's counters have these as jumps, but for its points a call counts as running on.
            countInlinedCalls(*instruction.target, runs, -runs, 0);
        }
    }
}

/// As passPoints() does, for so many ways into an instruction and out of it.
void Profile::countInlinedCalls(Address address, std::int64_t ranOn, std::int64_t jumpedIn, std::int64_t jumpedOut) {
    for (const Point& point : machine_.debugInfo().pointsAt(address)) {
        const std::int64_t passes = point.isOnJump ? jumpedOut : point.isBeforeLabel ? ranOn : ranOn + jumpedIn;
        if (point.kind == facts::PointKind::Entry && point.within != 0 && passes > 0) {
            functions_[{0, point.within}].calls += static_cast<std::uint64_t>(passes);
        }
    }
}

} // namespace triad::sim
