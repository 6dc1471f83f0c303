// Reads the values that the points of the debug information bind.
#pragma once

#include "triad/sim/debug/machine.hpp"

namespace triad::sim {

/// A machine as one of the calls under way sees it.
struct FrameState {
    const Machine& machine;
    RegisterFile registers;
    std::optional<Address> stackPointerOnEntry;
};

// These give nothing for a location that is unknown or outside the machine.

/// Of a location in memory.
std::optional<Address> addressOf(const facts::Location& location, const FrameState& state);
/// The word at the binding's location, with its adjustments made.
std::optional<Word> valueOf(const facts::Binding& binding, const FrameState& state);

} // namespace triad::sim
