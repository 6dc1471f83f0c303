// Block placement, by the bottom-up chaining of Pettis and Hansen.
//
// A block that ends by going to the next one in memory needs no jump. Each block starts as a chain of its own. The
// edges are taken from the most valuable down, and each joins two chains if it leads from the end of one to the start
// of another. On these machines a taken branch costs hardly more than one that is not, so an edge is worth just the
// unconditional jump that it saves.
//
//     test: branch more, done                jump test
//     more: ...                  becomes     more: ...
//           jump test                        test: branch more, done
//     done:                                  done:
//
// Any order is correct, because instruction selection adds a jump wherever control does not fall through.
#include "triad/backends/common/block_order.hpp"

#include "triad/opt/edit.hpp"
#include "triad/opt/frequency.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::backends {
namespace {

using namespace ir;

struct Edge {
    BlockId from;
    BlockId to;
    double worth;
};

bool traps(const Block& block) {
    return block.terminator().opcode == Opcode::Trap;
}

/// Sends each edge that leads to a bare jump straight to that jump's target.
void bypassEmptyBlocks(Function& function) {
    bool changed = false;
    for (std::size_t index = function.blocks.size(); index-- > 0;) {
        Block& block = function[BlockId(index)];
        for (std::size_t side = 0; side < block.successors.size(); ++side) {
            if (BlockId& successor = block.successors[side]; opt::onlyJumps(function[successor])) {
                opt::keepMarkersOfBypassed(block, side, function[successor]);
                successor = function[successor].successors[0];
                changed = true;
            }
        }
        if (block.successors.size() == 2 && block.successors[0] == block.successors[1]) {
            opt::dropMarkersOfEdges(block);
            opt::takeOnly(block, block.successors[0]);
        }
    }
    if (changed) {
        opt::tidyBlocks(function);
    }
}

/// No instruction stands on an edge, so its markers are better off in the block that it leads to, if no other edge
/// does.
void moveMarkersOffEdges(Function& function) {
    const ControlFlow flow(function);
    for (const BlockId id : flow.order()) {
        if (flow.predecessors(id).size() == 1) {
            std::vector<Marker> markers = opt::takeMarkersOfEdge(function[flow.predecessors(id)[0]], id);
            function[id].instructions[0].takeMarkers(markers);
        }
    }
}

/// Small enough that it only decides between edges that are otherwise worth the same.
constexpr double tieBreak = 1e-3;

/// How many jumps it saves, for each run of a block, to have this successor after it.
double jumpsSaved(const Block& block, double chanceOfSuccessor) {
    if (block.successors.size() == 1) {
        return 1;
    }
    // With neither successor after it, a branch goes to the likelier and needs a jump for the rarer one. Placing
    // either of them next saves that jump, and the small factor breaks the tie in favour of the likelier.
    const double chanceOfRarer = std::min(chanceOfSuccessor, 1 - chanceOfSuccessor);
    return chanceOfRarer * (1 - tieBreak + tieBreak * chanceOfSuccessor);
}

/// For size every jump counts the same. A back edge saves none, since a loop needs one jump wherever it is cut.
double worthForSize(double saved, bool isBackEdge) {
    return isBackEdge ? 0 : 1 + tieBreak * saved;
}

std::vector<Edge> edgesByWorth(const Function& function, opt::Level level) {
    const opt::Structure structure(function);
    const opt::Frequencies frequencies = opt::estimateFrequencies(function, structure);
    std::vector<Edge> edges;
    for (const BlockId from : function.blocks.ids()) {
        const auto& successors = function[from].successors;
        const double chanceOfFirst = opt::chanceOfFirstSuccessor(function, structure.loops, from);
        for (const BlockId to : successors) {
            const bool isBackEdge = structure.flow.position(to) <= structure.flow.position(from);
            if (successors.size() == 2 && (isBackEdge || traps(function[to]))) {
                continue; // the branch itself should take these, and fall through to its other successor
            }
            // Nothing else should come after a check, as not every test has an opposite that could jump over it.
            const bool followsCheck =
                std::ranges::any_of(successors, [&](BlockId next) { return traps(function[next]); });
            const double saved =
                followsCheck ? 1 : jumpsSaved(function[from], to == successors[0] ? chanceOfFirst : 1 - chanceOfFirst);
            edges.push_back(
                {from, to, level == opt::Level::Speed ? frequencies[from] * saved : worthForSize(saved, isBackEdge)});
        }
    }
    std::stable_sort(edges.begin(), edges.end(),
                     [](const Edge& left, const Edge& right) { return left.worth > right.worth; });
    return edges;
}

std::vector<BlockId> chainBlocks(const Function& function, opt::Level level) {
    IdVector<BlockId, BlockId> next(function.blocks.size());
    IdVector<BlockId, BlockId> previous(function.blocks.size());
    IdVector<BlockId, BlockId> otherEnd(function.blocks.size()); // the last of a chain for its first, and the reverse
    for (const BlockId block : function.blocks.ids()) {
        otherEnd[block] = block;
    }
    for (const Edge& edge : edgesByWorth(function, level)) {
        const bool joinsEndToStart = !next[edge.from] && !previous[edge.to];
        const bool wouldCloseCycle = otherEnd[edge.from] == edge.to;
        if (joinsEndToStart && !wouldCloseCycle) {
            const BlockId head = otherEnd[edge.from];
            const BlockId tail = otherEnd[edge.to];
            next[edge.from] = edge.to;
            previous[edge.to] = edge.from;
            otherEnd[head] = tail;
            otherEnd[tail] = head;
        }
    }
    std::vector<BlockId> order;
    for (const BlockId head : function.blocks.ids()) {
        for (BlockId block = previous[head] ? BlockId() : head; block; block = next[block]) {
            order.push_back(block);
        }
    }
    checkInvariant(order.size() == function.blocks.size() && order[0] == entryBlock,
                   "every block is placed, and the entry comes first");
    return order;
}

} // namespace

std::vector<BlockId> orderBlocks(Function& function, opt::Level level) {
    if (function.blocks.size() == 1) {
        return {entryBlock};
    }
    if (level != opt::Level::None) {
        bypassEmptyBlocks(function);
        if (hasMarkers(function)) {
            moveMarkersOffEdges(function);
        }
        return chainBlocks(function, level);
    }
    // Without optimisation the order is that of the source, but for the faults, which go last.
    std::vector<BlockId> order;
    for (const BlockId block : function.blocks.ids()) {
        order.push_back(block);
    }
    std::stable_partition(order.begin() + 1, order.end(), [&](BlockId block) { return !traps(function[block]); });
    return order;
}

} // namespace triad::backends
