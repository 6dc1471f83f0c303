// From the typed AST to the IR.
#pragma once

#include "triad/ast/ast.hpp"
#include "triad/ir/module.hpp"

namespace triad::ir {

struct LoweringOptions {
    /// Whether every array index is checked, and not just those that the language always checks.
    bool checksBounds = false;
    /// Whether each named local gets a slot, where a debugger finds it. If not, scalars become registers.
    bool keepsLocalsInMemory = false;
    /// Whether the instructions get markers for a debugger. They make no difference to the code.
    bool addsMarkers = true;
};

/// The result is not yet in SSA form. If the program addresses bytes, its target has words of two, whatever the given
/// one has.
/// Throws Error for what the target cannot do, such as interrupts on a machine without them.
Module lower(const ast::Program& program, const Target& target, const LoweringOptions& options);

} // namespace triad::ir
