// Prefetching for a walk that takes the functions of a large program one by one.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/support/internal/prefetch.hpp"

namespace triad::ir {

/// Brings a small function into the cache all at once, so that a pass does not wait for one block after another.
[[gnu::always_inline]] inline void prefetch(const Function& function) {
    constexpr std::size_t mostBlocks = 256;
    if (function.blocks.size() <= mostBlocks) {
        prefetchAll(function.blocks);
        for (const Block& block : function.blocks) {
            prefetchAll(block.phis);
            prefetchAll(block.instructions);
        }
    }
}

} // namespace triad::ir
