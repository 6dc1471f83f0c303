// Exact comparisons from a machine that has no signed branch.
#pragma once

#include "writer.hpp"

namespace triad::backends::sal {

struct BranchTargets {
    Label whenTrue;
    Label whenFalse;
    Label next;     ///< the label that control reaches by falling through
    Label likelier; ///< of the first two. If neither comes next, the conditional jump goes there.
};

/// The branch's first operand is a register, and its second a register or zero.
void emitBranch(Writer& writer, const ir::Instruction& branch, BranchTargets targets);

} // namespace triad::backends::sal
