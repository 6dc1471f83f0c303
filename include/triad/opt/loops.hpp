// The natural loops of a function, and how they nest.
#pragma once

#include "triad/ir/control_flow.hpp"

namespace triad::opt {

using LoopId = Id<struct LoopTag>;

struct Loop {
    ir::BlockId header;
    LoopId parent;
    std::uint32_t depth = 1;
    bool isInnermost = true;
    SmallVector<ir::BlockId, 2> latches; ///< the blocks that jump back to the header
    /// The header's one predecessor outside the loop, if there is just one and it leads nowhere else.
    ir::BlockId preheader;
};

class LoopForest {
public:
    LoopForest(const ir::Function& function, const ir::ControlFlow& flow, const ir::Dominators& dominators);

    /// A loop comes before the one that holds it.
    IdRange<LoopId> ids() const { return loops_.ids(); }
    std::size_t size() const { return loops_.size(); }
    const Loop& operator[](LoopId loop) const { return loops_[loop]; }

    /// The innermost loop around a block, if any.
    LoopId loopOf(ir::BlockId block) const { return block.index < owners_.size() ? owners_[block] : LoopId(); }
    std::uint32_t depthOf(ir::BlockId block) const { return loopOf(block) ? loops_[loopOf(block)].depth : 0; }
    bool isHeader(ir::BlockId block) const { return loopOf(block) && loops_[loopOf(block)].header == block; }
    bool contains(LoopId loop, ir::BlockId block) const;

    /// The blocks that are in no deeper loop, in reverse postorder.
    std::span<const ir::BlockId> ownBlocks(LoopId loop) const { return stretch(loop, extents_[loop].ownCount); }
    /// The loop's own blocks, then those of the loops inside it.
    std::span<const ir::BlockId> blocks(LoopId loop) const { return stretch(loop, extents_[loop].count); }

private:
    /// A loop's stretch of blocks_.
    struct Extent {
        std::uint32_t first = 0;
        std::uint32_t ownCount = 0;
        std::uint32_t count = 0;
    };

    void findLoops(const ir::ControlFlow& flow, const ir::Dominators& dominators);
    void arrangeBlocks(const ir::ControlFlow& flow);
    void findPreheader(LoopId loop, const ir::Function& function, const ir::ControlFlow& flow);
    std::span<const ir::BlockId> stretch(LoopId loop, std::uint32_t count) const {
        return std::span(blocks_).subspan(extents_[loop].first, count);
    }

    IdVector<LoopId, Loop> loops_;
    IdVector<LoopId, Extent> extents_;
    IdVector<ir::BlockId, LoopId> owners_;
    std::vector<ir::BlockId> blocks_;
};

/// The three views of a function's graph that loop passes need together.
struct Structure {
    explicit Structure(const ir::Function& function)
        : flow(function), dominators(function, flow), loops(function, flow, dominators) {}

    ir::ControlFlow flow;
    ir::Dominators dominators;
    LoopForest loops;
};

} // namespace triad::opt
