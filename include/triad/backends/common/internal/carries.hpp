// Turns the carries of multi-word arithmetic into conditional increments.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::backends {

/// The function has no phis.
void expandCarries(ir::Function& function);

} // namespace triad::backends
