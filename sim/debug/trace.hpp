// One line for each step: the instruction, and what it left behind.
#pragma once

#include "triad/sim/debug/machine.hpp"

namespace triad::sim {

/// Makes one step, and writes its line.
Step traceStep(Machine& machine, Output& output);

} // namespace triad::sim
