// The order in which a function's blocks are laid out.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/opt/pipeline.hpp"

namespace triad::backends {

/// Sends edges past the blocks that only jump, then orders the blocks so that control falls through where a jump would
/// cost most. The entry block is first. The function has no phis.
std::vector<ir::BlockId> orderBlocks(ir::Function& function, opt::Level level);

} // namespace triad::backends
