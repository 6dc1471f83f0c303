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

/// The rare end of a comparison, kept out of the way: the signs differ, so that of the left operand decides.
struct Detour {
    Operand label;
    Operand left;
    BranchTargets targets;
    Span span;
};

/// With `detours`, a comparison of unknown signs is a step quicker and an instruction longer.
void emitBranch(Writer& writer, ir::Condition condition, Comparand left, Comparand right, BranchTargets targets,
                WordWidth width, std::vector<Detour>* detours);

void emitDetour(Writer& writer, const Detour& detour, WordWidth width);

} // namespace triad::backends::tac
