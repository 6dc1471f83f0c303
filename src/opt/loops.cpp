// Finds the natural loops. An edge to a block that dominates its source is a back edge, and that block is a header. The
// header's loop is all the blocks that can reach one of its back edges without passing through the header.
//
//     b0 -> b1 -> b2 -> b1 -> b3          b2 -> b1 is a back edge, so b1 and b2 form a loop
//
// Two natural loops are either apart or nested, so they form a forest. A cycle with two ways in has no header, and is
// not taken as a loop; the passes that work on loops then leave it alone.
#include "triad/opt/loops.hpp"

namespace triad::opt {

using namespace ir;

LoopForest::LoopForest(const Function& function, const ControlFlow& flow, const Dominators& dominators)
    : owners_(function.blocks.size()) {
    findLoops(flow, dominators);
    arrangeBlocks(flow);
    for (const LoopId loop : ids()) {
        findPreheader(loop, function, flow);
    }
}

bool LoopForest::contains(LoopId loop, BlockId block) const {
    const LoopId owner = loopOf(block);
    return owner && extents_[owner].first >= extents_[loop].first &&
           extents_[owner].first < extents_[loop].first + extents_[loop].count;
}

/// Headers are taken in postorder, so inner loops come first. From each it searches backwards, starting at the latches.
/// On meeting a finished loop, it adopts that as a child and goes on from its header.
void LoopForest::findLoops(const ControlFlow& flow, const Dominators& dominators) {
    IdVector<LoopId, LoopId> enclosing; // union-find, whose root is the outermost loop found so far
    const auto outermost = [&](LoopId loop) {
        while (enclosing[loop] != loop) {
            loop = enclosing[loop] = enclosing[enclosing[loop]];
        }
        return loop;
    };
    std::vector<BlockId> pending;
    for (auto header = flow.order().rbegin(); header != flow.order().rend(); ++header) {
        for (const BlockId from : flow.predecessors(*header)) {
            if (dominators.dominates(*header, from)) {
                pending.push_back(from);
            }
        }
        if (pending.empty()) {
            continue;
        }
        const LoopId loop = loops_.add({*header});
        loops_[loop].latches.append(pending);
        enclosing.add(loop);
        owners_[*header] = loop;
        while (!pending.empty()) {
            BlockId block = pending.back();
            pending.pop_back();
            if (!owners_[block]) {
                owners_[block] = loop;
            } else if (const LoopId inner = outermost(owners_[block]); inner != loop) {
                loops_[inner].parent = enclosing[inner] = loop;
                loops_[loop].isInnermost = false;
                block = loops_[inner].header;
            } else {
                continue;
            }
            pending.insert(pending.end(), flow.predecessors(block).begin(), flow.predecessors(block).end());
        }
    }
}

/// Lists the blocks in the forest's preorder, so that each loop is one stretch of the list. Whether a loop contains a
/// block then takes only two comparisons.
void LoopForest::arrangeBlocks(const ControlFlow& flow) {
    extents_.resize(loops_.size());
    for (const LoopId owner : owners_) {
        if (owner) {
            ++extents_[owner].ownCount;
        }
    }
    for (const LoopId loop : ids()) {
        extents_[loop].count += extents_[loop].ownCount;
        if (const LoopId parent = loops_[loop].parent) {
            extents_[parent].count += extents_[loop].count;
        }
    }

    std::uint32_t total = 0;
    IdVector<LoopId, std::uint32_t> nextChildAt(loops_.size());
    for (std::size_t index = loops_.size(); index-- > 0;) {
        const LoopId loop(index);
        const LoopId parent = loops_[loop].parent;
        std::uint32_t& cursor = parent ? nextChildAt[parent] : total;
        extents_[loop].first = cursor;
        cursor += extents_[loop].count;
        nextChildAt[loop] = extents_[loop].first + extents_[loop].ownCount;
        loops_[loop].depth = parent ? loops_[parent].depth + 1 : 1;
    }

    blocks_.resize(total);
    IdVector<LoopId, std::uint32_t> placed(loops_.size());
    for (const BlockId block : flow.order()) {
        if (const LoopId owner = owners_[block]) {
            blocks_[extents_[owner].first + placed[owner]++] = block;
        }
    }
}

void LoopForest::findPreheader(LoopId loop, const Function& function, const ControlFlow& flow) {
    // Predecessors are listed in reverse postorder, so the first is outside the loop.
    const auto predecessors = flow.predecessors(loops_[loop].header);
    if (predecessors.size() == loops_[loop].latches.size() + 1 && function[predecessors[0]].successors.size() == 1) {
        loops_[loop].preheader = predecessors[0];
    }
}

} // namespace triad::opt
