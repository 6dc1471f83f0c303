// The part of the profile that lets a fast engine do the counting (see Observation).
#include "profile.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::sim {

/// A bank is as long as the code. So it is opened once the steps that were followed have taken as long as that does.
void Profile::openIfBusy(Bank& bank) {
    constexpr std::size_t talliesPerStep = 8;
    constexpr std::size_t mostTallies = std::size_t{1} << 23;
    const std::size_t length = code_.empty() ? 0 : codeEnd_ + 1;
    if (length > 0 && bank.tallies.empty() && ++bank.stepsFollowed > length / talliesPerStep &&
        (busyBanks_.size() + 1) * length <= mostTallies) {
        bank.tallies.resize(length);
        busyBanks_.emplace(bank.tallies.data(), &bank);
    }
}

void Profile::runAhead(std::uint64_t stepLimit) {
    std::vector<Tally>& tallies = banksOfFrames_.back()->tallies;
    if (pc_ >= tallies.size()) {
        return;
    }
    observation_.bank = tallies.data();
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
        Tally& ofCall = call.callersBank[call.site];
        ++ofCall.departures;
        banksOfFrames_.push_back(busyBanks_.at(ofCall.calleeBank));
    }
    stack_.catchUp(calls);
    pc_ = machine_.pc();
    --banksOfFrames_.back()->tallies.at(pc_).balance;
    costSoFar_ = machine_.cost();
    lowestStackPointer_ = observation_.lowestStackPointer;
}

void Profile::settle() {
    for (const auto& [account, bank] : banks_) {
        if (!bank.tallies.empty()) {
            settle(bank);
        }
    }
}

/// Goes through the code by address, so what runs on into an instruction is known by the time that it is reached.
void Profile::settle(const Bank& bank) {
    std::vector<std::int64_t> runsOnInto(bank.tallies.size());
    for (const ListedInstruction& instruction : code_) {
        const Tally& tally = bank.tallies[instruction.address];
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
        lines_[line ? line : bank.account.line] += cost;
        functions_[functionAt(instruction.address, bank.account)].own += cost;
        if (instruction.isCall && instruction.target) {
            const Account& callee = busyBanks_.at(tally.calleeBank)->account;
            functions_[callee.function].calls += callee.isOfLibrary ? 0 : static_cast<std::uint64_t>(runs);
            // The callee's bank has these as jumps, but for its points a call counts as running on.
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
