#include "triad/backends/common/leave_ssa.hpp"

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

void insertCopies(Function& function, BlockId block, std::span<const EdgeCopy> copies) {
    const Span span = function[block].terminator().span;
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
}

} // namespace

void leaveSsa(Function& function) {
    if (!function.isSsa) {
        return;
    }
    function.isSsa = false;
    const std::size_t blockCount = function.blocks.size();
    std::vector<EdgeCopy> copies;
    for (const BlockId join : function.blocks.ids()) {
        copies.clear();
        for (const Phi& phi : function[join].phis) {
            for (const PhiInput& input : phi.inputs) {
                copies.push_back({input.from, phi.result, input.value});
            }
        }
        function[join].phis.clear();
        std::sort(copies.begin(), copies.end(), [](const EdgeCopy& left, const EdgeCopy& right) {
            return std::pair(left.from, left.result) < std::pair(right.from, right.result);
        });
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
