// Exact comparisons from a machine that has no overflow flag.
#pragma once

#include "writer.hpp"

namespace triad::backends::tac {

struct Comparand {
    Operand operand;
    bool isNonNegative;
};

struct BranchTargets {
    Operand whenTrue;
    Operand whenFalse;
    Operand next; ///< the label that control reaches by falling through
};

/// The rare case of a signed comparison, whose code goes after the function. The signs of the operands differ there,
/// so the left one is less exactly if it is negative.
struct SlowPath {
    Operand label;
    Operand left;
    BranchTargets targets;
    Span span;
};

/// If `slowPaths` is not null, a comparison of unknown signs adds one to it. That is a step quicker than the other
/// way, and an instruction longer.
void emitBranch(Writer& writer, ir::Condition condition, Comparand left, Comparand right, BranchTargets targets,
                WordWidth width, std::vector<SlowPath>* slowPaths);

void emitSlowPath(Writer& writer, const SlowPath& slowPath, WordWidth width);

} // namespace triad::backends::tac
