// The fast engine for abcore16. It runs the common instructions, and leaves the rest to the processor.
#pragma once

#include "semantics.hpp"
#include "triad/sim/debug/internal/observation.hpp"

namespace triad::abcore16 {

class ThreadedCode {
public:
    /// Takes the instruction at each address of the image, or nothing for one that it is not to run.
    ThreadedCode(std::span<const std::optional<Instruction>> image, bool isObserved);
    ThreadedCode(const ThreadedCode&) = delete;
    ThreadedCode& operator=(const ThreadedCode&) = delete;
    ~ThreadedCode();

    /// Starts no instruction at or after the cycle `deadline`, and makes at most `mostSteps`. Returns how many it made.
    /// The steps of the observation's calls count from the start of this run.
    std::uint64_t run(Core& core, std::uint64_t deadline, std::uint64_t mostSteps, sim::Observation* observation) const;

    struct Operation;
    struct Observer;

private:
    std::vector<Operation> operations_; ///< by address, and one more for the end of the image
};

} // namespace triad::abcore16
