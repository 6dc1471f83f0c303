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

// Walks back from the latches of each header, inner headers first, and steps over a finished loop by its header.
void LoopForest::findLoops(const ControlFlow& flow, const Dominators& dominators) {
    IdVector<LoopId, LoopId> enclosing; // a shortcut towards the outermost loop found so far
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
