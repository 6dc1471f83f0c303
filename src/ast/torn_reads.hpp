// Warns where the main program reads a value of several words that a handler writes, while interrupts may be enabled.
#pragma once

#include "triad/ast/ast.hpp"
#include "triad/support/diagnostics.hpp"

namespace triad::ast {

void warnAboutTornReads(const Program& program, Diagnostics& diagnostics);

} // namespace triad::ast
