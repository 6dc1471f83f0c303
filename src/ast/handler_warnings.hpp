// The warning about interrupt handlers that may be interrupted themselves.
#pragma once

#include "triad/ast/ast.hpp"
#include "triad/support/diagnostics.hpp"

namespace triad::ast {

/// Warns of each statement that enables interrupts in a handler, or in a function that a handler can reach.
void warnAboutNestedInterrupts(const Program& program, Diagnostics& diagnostics);

} // namespace triad::ast
