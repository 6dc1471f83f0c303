// The warnings that are the same in every language.
#pragma once

#include "triad/ast/ast.hpp"
#include "triad/support/diagnostics.hpp"

namespace triad::ast {

/// Warns of likely mistakes: unused locals, unreachable statements, constant indexes out of range, division by a
/// constant zero, and enabling interrupts while a handler runs.
void warnAboutSlips(const Program& program, Diagnostics& diagnostics);

} // namespace triad::ast
