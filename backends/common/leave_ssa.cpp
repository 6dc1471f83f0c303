// SSA destruction: each phi becomes a copy on each edge that leads to it.
//
//     b1: jump b3                                 b1: %x = copy 1; jump b3
//     b2: jump b3                     becomes     b2: %x = copy %y; jump b3
//     b3: %x = phi b1: 1, b2: %y                  b3:
//
// Two well-known traps are avoided. A copy for an edge out of a branch goes into a new block on that edge, so that it
// does not run on the other one ("the lost copy"). And the phis of a block all act at once, so the copies of one edge
// are ordered as a parallel move ("the swap problem").
#include "triad/backends/common/leave_ssa.hpp"

#include "triad/backends/common/internal/points.hpp"
#include "triad/backends/common/parallel_move.hpp"
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"

#include <algorithm>

namespace triad::backends {
namespace {

using namespace ir;

struct EdgeCopy {
    BlockId from;
    Register result;
    Value value;
};

/// Constants come last, since they read no register and so can never be overwritten.
void insertCopies(Function& function, BlockId block, std::span<const EdgeCopy> copies) {
    const Span span = function[block].terminator().span;
    // The markers name the values from before the copies.
    std::vector<Marker> markers = std::exchange(function[block].terminator().markers, {});
    const std::size_t firstCopy = function[block].instructions.size() - 1;
    std::vector<Move> moves;
    for (const EdgeCopy& copy : copies) {
        if (copy.value.isRegister()) {
            moves.push_back({copy.result.index, copy.value.index});
        }
    }
    for (const Move move : sequenceMoves(moves, function.newRegister().index)) {
        opt::insertBeforeTerminator(function[block], makeCopy(Register(move.to), Register(move.from), span));
    }
    for (const EdgeCopy& copy : copies) {
        if (!copy.value.isRegister()) {
            opt::insertBeforeTerminator(function[block], makeCopy(copy.result, copy.value, span));
        }
    }
    function[block].instructions[firstCopy].takeMarkers(markers);
}

/// Takes the phis out of a block, and gives their copies with those of each edge together.
std::vector<EdgeCopy> takePhis(Block& block) {
    std::vector<EdgeCopy> copies;
    for (const Phi& phi : block.phis) {
        for (const PhiInput& input : phi.inputs) {
            copies.push_back({input.from, phi.result, input.value});
        }
    }
    block.phis.clear();
    std::sort(copies.begin(), copies.end(), [](const EdgeCopy& left, const EdgeCopy& right) {
        return std::pair(left.from, left.result) < std::pair(right.from, right.result);
    });
    return copies;
}

} // namespace

void leaveSsa(Function& function) {
    giveIdentities(function);
    if (!function.isSsa) {
        return;
    }
    function.isSsa = false;
    const std::size_t blockCount = function.blocks.size();
    for (const BlockId join : function.blocks.ids()) {
        const std::vector<EdgeCopy> copies = takePhis(function[join]);
        for (auto first = copies.begin(); first != copies.end();) {
            const BlockId from = first->from;
            const auto last =
                std::find_if(first, copies.end(), [&](const EdgeCopy& copy) { return copy.from != from; });
            const bool branches = function[from].successors.size() > 1;
            insertCopies(function, branches ? opt::splitEdge(function, from, join) : from, {first, last});
            first = last;
        }
    }
    if (function.blocks.size() != blockCount) {
        opt::tidyBlocks(function);
    }
}

} // namespace triad::backends
