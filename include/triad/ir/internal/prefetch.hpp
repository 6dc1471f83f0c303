// Prefetching for a walk that takes the functions of a large program one by one.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/support/internal/prefetch.hpp"

namespace triad::ir {

constexpr std::size_t mostBlocksPrefetchedAtOnce = 256;

/// Brings a small function into the cache all at once, so that a pass does not wait for one block after another.
[[gnu::always_inline]] inline void prefetch(const Function& function) {
    if (function.blocks.size() <= mostBlocksPrefetchedAtOnce) {
        prefetchAll(function.blocks);
        for (const Block& block : function.blocks) {
            prefetchAll(block.phis);
            prefetchAll(block.instructions);
        }
    }
}

/// In a larger function, asks for a block that a walk in about the order of the blocks will soon reach.
[[gnu::always_inline]] inline void prefetchAfter(const Block& present, const Function& function) {
    constexpr std::size_t distance = 12;
    if (function.blocks.size() > mostBlocksPrefetchedAtOnce) {
        const BlockId later(static_cast<std::size_t>(&present - &function[entryBlock]) + distance);
        if (later.index < function.blocks.size() && function[later].instructions.size() <= distance) {
            prefetchAll(function[later].phis);
            prefetchAll(function[later].instructions);
        }
    }
}

} // namespace triad::ir
