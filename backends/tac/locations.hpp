// Where the variables are on tac. A location is an operand, and its place and its index are data.
#pragma once

#include "steps.hpp"

namespace triad::backends::tac {

Location locationOf(Operand operand, bool isExposed);
Operand operandAt(const Location& location);

/// Completes the points of a function, whose instructions are the last of the code.
void locateVariables(const ir::Module& module, ir::FunctionId id, const opt::CallGraph& calls, std::size_t first,
                     Code& code);

} // namespace triad::backends::tac
