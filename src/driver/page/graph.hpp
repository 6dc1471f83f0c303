// Draws a function's blocks and edges.
#pragma once

#include "triad/ir/module.hpp"

#include <functional>

namespace triad::driver {

/// An `svg` element. `attributesOf` gives further attributes for the element of a block.
std::string drawGraph(const ir::Function& function, const std::function<std::string(ir::BlockId)>& attributesOf);

} // namespace triad::driver
