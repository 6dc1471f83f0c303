// The range analysis of a whole program, for the passes that use it.
#pragma once

#include "triad/opt/ranges.hpp"

namespace triad::opt {

using InstructionVisitor = std::function<void(ir::BlockId block, ir::Instruction& instruction)>;

/// Calls `work(function, ranges, walk)` for each function that can run. `work` calls `walk` once, with its visitor.
void forEachFunctionWithRanges(
    ir::Module& module, const std::function<void(ir::Function& function, const RangeAnalysis& ranges,
                                                 const std::function<void(const InstructionVisitor&)>& walk)>& work);

} // namespace triad::opt
