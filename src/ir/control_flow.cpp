// The control-flow graph in reverse postorder, and its dominator tree.
//
// A block dominates another if every path from the entry to that other passes through it.
//
//     b0 -> b1 -> b3
//     b0 -> b2 -> b3          b0 is the immediate dominator, or parent, of b1, b2 and b3
//
// The parents come from the iterative algorithm of Cooper, Harvey and Kennedy: a block's parent is the nearest common
// ancestor of its predecessors, and that is repeated until nothing changes.
#include "triad/ir/control_flow.hpp"

namespace triad::ir {

/// A depth-first search with its own stack. Successors are taken last to first, so that the first comes first in the
/// end.
ControlFlow::ControlFlow(const Function& function)
    : positions_(function.blocks.size(), unreached), predecessors_(function.blocks.size()) {
    struct Visit {
        BlockId block;
        std::size_t successorsLeft;
    };
    std::vector<Visit> path;
    path.reserve(function.blocks.size());
    order_.reserve(function.blocks.size());
    const auto open = [&](BlockId block) {
        positions_[block] = 0; // for now this only marks it as reached
        path.push_back({block, function[block].successors.size()});
    };
    for (open(entryBlock); !path.empty();) {
        Visit& visit = path.back();
        if (visit.successorsLeft == 0) {
            order_.push_back(visit.block);
            path.pop_back();
        } else if (const BlockId next = function[visit.block].successors[--visit.successorsLeft]; !isReachable(next)) {
            open(next);
        }
    }
    std::reverse(order_.begin(), order_.end());

    std::uint32_t position = 0;
    for (const BlockId block : order_) {
        positions_[block] = position++;
        for (const BlockId successor : function[block].successors) {
            predecessors_[successor].push_back(block);
        }
    }
}

Dominators::Dominators(const Function& function, const ControlFlow& flow) : nodes_(function.blocks.size()) {
    findParents(flow);
    numberTree(flow);
}

/// Taking the latest predecessor first keeps the time linear on a chain of tests that all lead to one block.
void Dominators::findParents(const ControlFlow& flow) {
    const auto commonAncestor = [&](BlockId left, BlockId right) {
        while (left != right) {
            BlockId& later = flow.position(left) > flow.position(right) ? left : right;
            later = parent(later);
        }
        return left;
    };
    for (bool changed = true; changed;) {
        changed = false;
        for (const BlockId block : flow.order()) {
            BlockId dominator;
            const auto predecessors = flow.predecessors(block);
            for (auto from = predecessors.rbegin(); from != predecessors.rend(); ++from) {
                if (*from == entryBlock || parent(*from)) {
                    dominator = dominator ? commonAncestor(dominator, *from) : *from;
                }
            }
            changed = changed || dominator != parent(block);
            nodes_[block].parent = dominator;
        }
    }
}

/// In preorder each subtree is one run of numbers, so dominates() needs only two comparisons.
void Dominators::numberTree(const ControlFlow& flow) {
    const std::vector<BlockId>& order = flow.order();
    for (std::size_t position = order.size() - 1; position > 0; --position) {
        nodes_[parent(order[position])].size += nodes_[order[position]].size;
    }
    IdVector<BlockId, std::uint32_t> nextChildAt(nodes_.size());
    preorder_.resize(order.size());
    for (const BlockId block : order) {
        Node& node = nodes_[block];
        if (node.parent) {
            node.first = nextChildAt[node.parent];
            nextChildAt[node.parent] += node.size;
        }
        nextChildAt[block] = node.first + 1;
        preorder_[node.first] = block;
    }
}

} // namespace triad::ir
