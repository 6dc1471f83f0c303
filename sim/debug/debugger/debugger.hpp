// The debugger behind -i.
#pragma once

#include "triad/sim/debug/runner.hpp"

namespace triad::sim {

/// Obeys commands until `quit` or the end of the input. The status is that of a fault if the program stands at one, or
/// else of bad input if a command from a pipe was refused.
ExitStatus debug(const MachineFactory& makeMachine, const RunSettings& settings, Console& console);

} // namespace triad::sim
