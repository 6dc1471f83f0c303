// The fast engine for tac. It runs the common instructions, and leaves the rest to the processor.
#pragma once

#include "core.hpp"
#include "triad/sim/debug/internal/observation.hpp"

namespace triad::tac {

class ThreadedCode {
public:
    /// The core has its program loaded. With an observation, the code is made for that one's stops.
    ThreadedCode(const Program& program, Core& core, const sim::Observation* observation);
    ThreadedCode(const ThreadedCode&) = delete;
    ThreadedCode& operator=(const ThreadedCode&) = delete;
    ~ThreadedCode();

    bool isMadeFor(const sim::Observation* observation) const {
        return stops_ == (observation != nullptr ? observation->stops : nullptr);
    }

    /// Makes at most this many steps, and gives how many it made. The machine has made `stepsSoFar`.
    std::uint64_t run(std::uint64_t mostSteps, std::uint64_t stepsSoFar, sim::Observation* observation);
    /// Says that an instruction, numbered as in the core, is about to be overwritten.
    void forget(std::uint32_t instructionNumber);
    /// The pages that observed runs have written since this was last called.
    std::vector<std::size_t> takeWrittenPages() { return takeMarked(isPageWritten_); }

    struct Operation;
    struct Context;

private:
    void finishRecord(const Context& context, sim::Observation& observation) const;

    Core& core_;
    std::shared_ptr<const std::vector<Address>> stops_; ///< null for a plain run
    const Cell* stackCell_ = nullptr;                   ///< holds the stack pointer, if there is one
    Address stackBase_ = 0;
    WrittenPages isPageWritten_{};
    std::vector<Operation> operations_;
    std::vector<Operation*> byNumber_;
    std::multimap<const Operation*, Operation*> jumpsByTarget_; ///< filled when code is first overwritten
};

} // namespace triad::tac
