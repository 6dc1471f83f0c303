// One line for each step: the instruction, and what it left behind.
#pragma once

#include "triad/sim/debug/machine.hpp"

namespace triad::sim {

/// Makes one step, and gives its line.
std::string traceStep(Machine& machine, Step& step);

} // namespace triad::sim
