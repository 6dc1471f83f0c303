// The range analysis of a whole program, for the passes that use it.
#pragma once

#include "triad/opt/ranges.hpp"

namespace triad::opt {

using InstructionVisitor = std::function<void(ir::BlockId block, ir::Instruction& instruction)>;

/// Takes a visitor through the instructions of one function, and keeps the ranges up to date on the way.
using Walk = std::function<void(const InstructionVisitor& visitor)>;
using WorkOnFunction = std::function<void(ir::Function& function, const RangeAnalysis& ranges, const Walk& walk)>;

/// Calls `work` for each function that can run, callers first. `work` must call `walk` once, because that also records
/// the ranges of the arguments for the callees.
void forEachFunctionWithRanges(ir::Module& module, const WorkOnFunction& work);

/// The same, for a pass that has work only in the functions of which `isWanted` holds. The analysis is costly, so it is
/// made only of those, and of the callers from which their arguments come.
void forEachFunctionWithRanges(ir::Module& module, const std::function<bool(const ir::Function&)>& isWanted,
                               const WorkOnFunction& work);

} // namespace triad::opt
