// From the typed AST to the IR.
#pragma once

#include "triad/ast/ast.hpp"
#include "triad/ir/module.hpp"

namespace triad::ir {

/// Scalar locals become registers, not yet in SSA form. With `checksBounds` every array index is checked.
/// Throws Error for what the target cannot do, such as interrupts on a machine without them.
Module lower(const ast::Program& program, const Target& target, bool checksBounds);

} // namespace triad::ir
