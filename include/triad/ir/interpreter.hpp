// Runs the IR directly. It is the reference that the optimiser and both machines are tested against.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::ir {

enum class Ending : std::uint8_t {
    Halted,
    Faulted,
    OutOfSteps,
    Unsupported, ///< the program needs a device, assembly, an imported global, or memory outside its variables
};

struct Outcome {
    Ending ending = Ending::Halted;
    Fault fault = Fault::Panic; ///< if it faulted
    Span span;                  ///< where it stopped, unless it halted
    std::string output;
    IdVector<GlobalId, std::vector<Word>> globals; ///< the final elements of the exported globals
    std::uint64_t steps = 0;
    int exitStatus = 0;  ///< if it halted
    std::string message; ///< of the fault, if it has one
    std::string errorOutput;
};

/// The module must pass verify(). Throws Error if an operand that is marked as not negative turns out to be.
Outcome interpret(const Module& module, std::uint64_t maxSteps = UINT64_MAX);
/// The same for a program that reads input.
Outcome interpret(const Module& module, std::uint64_t maxSteps, std::string_view input);

} // namespace triad::ir
