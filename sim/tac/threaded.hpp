// The fast engine for tac. It runs the common instructions, and leaves the rest to the processor.
#pragma once

#include "core.hpp"

namespace triad::tac {

class ThreadedCode {
public:
    /// The core has its program loaded.
    ThreadedCode(const Program& program, Core& core);
    ThreadedCode(const ThreadedCode&) = delete;
    ThreadedCode& operator=(const ThreadedCode&) = delete;
    ~ThreadedCode();

    /// Makes at most this many steps, and gives how many it made.
    std::uint64_t run(std::uint64_t mostSteps);
    /// Says that an instruction, numbered as in the core, is about to be overwritten.
    void forget(std::uint32_t instructionNumber);

    struct Operation;
    struct Context;

private:
    Core& core_;
    std::vector<Operation> operations_;
    std::vector<Operation*> byNumber_;
    std::multimap<const Operation*, Operation*> jumpsByTarget_; ///< filled when code is first overwritten
};

} // namespace triad::tac
