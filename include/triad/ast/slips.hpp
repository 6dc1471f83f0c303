// The warnings that are the same in every language.
#pragma once

#include "triad/ast/ast.hpp"
#include "triad/support/diagnostics.hpp"

namespace triad::ast {

/// Warns of unused locals, unreachable statements, constant indexes out of range, and division by a constant zero.
void warnAboutSlips(const Program& program, Diagnostics& diagnostics);

} // namespace triad::ast
