// Chains blocks along their most valuable edges, after Pettis and Hansen. A taken branch costs these machines hardly
// more than one that is not, so an edge is worth the unconditional jump that falling through it saves.
#include "triad/backends/common/block_order.hpp"

#include "triad/opt/edit.hpp"
#include "triad/opt/frequency.hpp"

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

void bypassEmptyBlocks(Function& function) {
    bool changed = false;
    for (std::size_t index = function.blocks.size(); index-- > 0;) {
        Block& block = function[BlockId(index)];
        for (BlockId& successor : block.successors) {
            if (opt::onlyJumps(function[successor])) {
                successor = function[successor].successors[0];
                changed = true;
            }
        }
        if (block.successors.size() == 2 && block.successors[0] == block.successors[1]) {
            opt::takeOnly(block, block.successors[0]);
        }
    }
    if (changed) {
        opt::tidyBlocks(function);
    }
}

std::vector<Edge> edgesByWorth(const Function& function, opt::Level level) {
    constexpr double tieBreak = 1e-3;
    const opt::Structure structure(function);
    const opt::Frequencies frequencies = opt::estimateFrequencies(function, structure);
    std::vector<Edge> edges;
    for (const BlockId from : function.blocks.ids()) {
        const auto& successors = function[from].successors;
        double chance = opt::chanceOfFirstSuccessor(function, structure.loops, from);
        for (const BlockId to : successors) {
            const bool goesBack = structure.flow.position(to) <= structure.flow.position(from);
            const bool branches = successors.size() == 2;
            // A branch with neither successor behind it needs a jump for the rarer one.
            const double saved = branches ? std::min(chance, 1 - chance) * (1 - tieBreak + tieBreak * chance) : 1;
            // For size, all that counts is a jump fewer, and closing a loop's ring of edges saves none.
            const double worth =
                level == opt::Level::Speed ? frequencies[from] * saved : (goesBack ? 0 : 1 + tieBreak * saved);
            if (!(branches && (goesBack || traps(function[to])))) {
                edges.push_back({from, to, worth});
            }
            chance = 1 - chance;
        }
    }
    std::stable_sort(edges.begin(), edges.end(),
                     [](const Edge& left, const Edge& right) { return left.worth > right.worth; });
    return edges;
}

std::vector<BlockId> chainBlocks(const Function& function, opt::Level level) {
    IdVector<BlockId, BlockId> next(function.blocks.size());
    IdVector<BlockId, BlockId> previous(function.blocks.size());
    IdVector<BlockId, BlockId> otherEnd(function.blocks.size()); // kept right at the two ends of each chain
    for (const BlockId block : function.blocks.ids()) {
        otherEnd[block] = block;
    }
    for (const Edge& edge : edgesByWorth(function, level)) {
        if (!next[edge.from] && !previous[edge.to] && otherEnd[edge.from] != edge.to) {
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
    return order;
}

} // namespace

std::vector<BlockId> orderBlocks(Function& function, opt::Level level) {
    if (function.blocks.size() == 1) {
        return {entryBlock};
    }
    if (level != opt::Level::None) {
        bypassEmptyBlocks(function);
        return chainBlocks(function, level);
    }
    std::vector<BlockId> order;
    for (const BlockId block : function.blocks.ids()) {
        order.push_back(block);
    }
    std::stable_partition(order.begin() + 1, order.end(), [&](BlockId block) { return !traps(function[block]); });
    return order;
}

} // namespace triad::backends
