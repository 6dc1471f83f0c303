// The fast way of running abCore16. Each address is decoded once, into a handler that ends by calling the next one's.
// Steps and cycles are counted a straight run at a time. Whatever is rare (a device, the console, a fault, a change to
// the interrupts) is left for the processor to step through.
#pragma once

#include "semantics.hpp"

namespace triad::abcore16 {

class ThreadedCode {
public:
    /// Takes the instruction at each address of the image.
    explicit ThreadedCode(std::span<const std::optional<Instruction>> image);
    ThreadedCode(const ThreadedCode&) = delete;
    ThreadedCode& operator=(const ThreadedCode&) = delete;
    ~ThreadedCode();

    /// Starts no instruction at or after the cycle `deadline`, and makes at most `mostSteps`. Gives how many it made.
    std::uint64_t run(Core& core, std::uint64_t deadline, std::uint64_t mostSteps) const;

    struct Operation;

private:
    std::vector<Operation> operations_; ///< by address, and one more for the end of the image
};

} // namespace triad::abcore16
