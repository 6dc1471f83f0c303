// A run that can go back. The machines are deterministic and the input is kept, so an earlier moment is reached by
// running again from the start, in silence.
#pragma once

#include "../call_stack.hpp"
#include "triad/sim/debug/runner.hpp"

namespace triad::sim {

class Timeline {
public:
    Timeline(const MachineFactory& makeMachine, const RunSettings& settings, Console& console);

    const Machine& machine() const { return *machine_; }
    const CallStack& stack() const { return *stack_; }
    std::uint64_t time() const { return stack_->time(); }

    /// When the program's own code begins: a compiled one has run its start-up code by then.
    std::uint64_t entryTime() const { return entryTime_; }

    /// False once the machine has stopped, or has made as many steps as the settings allow.
    bool canAdvance() const;

    /// Makes one step, and passes on what the program prints unless it is `silent`.
    Step advance(bool silent = false);

    /// Goes to an earlier or a later moment, in silence.
    void moveTo(std::uint64_t moment);

    /// Whether memory has been written at this address in the frame's lifetime.
    bool isWrittenDuring(const Frame& frame, Address address) const;

private:
    void restart();

    const MachineFactory& makeMachine_;
    const RunSettings& settings_;
    Console& console_;
    Console captured_;
    std::unique_ptr<Machine> machine_;
    std::optional<CallStack> stack_;
    std::vector<std::uint64_t> writeTimes_; ///< by word
    Address wordSize_ = 1;
    std::uint64_t entryTime_ = 0;
};

} // namespace triad::sim
