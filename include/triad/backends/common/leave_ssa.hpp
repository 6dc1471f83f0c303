// The way out of SSA form.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::backends {

/// Turns each phi into copies on the edges that lead to it.
void leaveSsa(ir::Function& function);

} // namespace triad::backends
