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

void emitBranch(Writer& writer, ir::Condition condition, Comparand left, Comparand right, BranchTargets targets,
                WordWidth width);

} // namespace triad::backends::tac
