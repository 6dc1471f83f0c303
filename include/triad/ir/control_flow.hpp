// The shape of a function's graph: predecessors, an order of the blocks, and dominators.
// Both classes describe the function as it was when they were made, and see only the blocks that can be reached.
#pragma once

#include "triad/ir/module.hpp"

#include <span>

namespace triad::ir {

class ControlFlow {
public:
    explicit ControlFlow(const Function& function);

    /// Reverse postorder: a block comes before its successors, back edges aside. Of a branch's two successors the
    /// first comes first.
    const std::vector<BlockId>& order() const { return order_; }
    std::uint32_t position(BlockId block) const { return positions_[block]; }
    bool isReachable(BlockId block) const { return positions_[block] != unreached; }
    std::span<const BlockId> predecessors(BlockId block) const {
        return {predecessors_[block].data(), predecessors_[block].size()};
    }

private:
    static constexpr std::uint32_t unreached = UINT32_MAX;

    std::vector<BlockId> order_;
    IdVector<BlockId, std::uint32_t> positions_;
    IdVector<BlockId, SmallVector<BlockId, 2>> predecessors_;
};

class Dominators {
public:
    Dominators(const Function& function, const ControlFlow& flow);

    /// The immediate dominator; absent for the entry block.
    BlockId parent(BlockId block) const { return nodes_[block].parent; }
    /// Every block dominates itself.
    bool dominates(BlockId above, BlockId below) const {
        return nodes_[below].first >= nodes_[above].first &&
               nodes_[below].first < nodes_[above].first + nodes_[above].size;
    }
    /// The tree in preorder, siblings in reverse postorder, so a block also follows all its forward predecessors.
    const std::vector<BlockId>& preorder() const { return preorder_; }

    /// Calls `enter` on each block in preorder, and `leave` once all the blocks that it dominates are done.
    template <class Enter, class Leave>
    void walk(Enter enter, Leave leave) const {
        std::vector<BlockId> open;
        for (const BlockId block : preorder_) {
            for (; !open.empty() && open.back() != parent(block); open.pop_back()) {
                leave(open.back());
            }
            open.push_back(block);
            enter(block);
        }
        for (; !open.empty(); open.pop_back()) {
            leave(open.back());
        }
    }

private:
    struct Node {
        BlockId parent;
        std::uint32_t first = 0; ///< position in preorder
        std::uint32_t size = 1;  ///< of the subtree
    };

    void findParents(const ControlFlow& flow);
    void numberTree(const ControlFlow& flow);

    IdVector<BlockId, Node> nodes_;
    std::vector<BlockId> preorder_;
};

} // namespace triad::ir
