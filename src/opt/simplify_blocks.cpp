// Control-flow simplification: sends edges past the blocks that only jump, and merges each block with its successor if
// neither has any other.
//
//     b0: ...; jump b1
//     b1: jump b2                 becomes     b0: ...; print line 1
//     b2: print line 1
//
// The same instructions run in the same order. The only care needed is with phis, which tell their inputs apart by the
// block that control comes from. So two edges into a block become one only if they bring the same values.
#include "triad/ir/control_flow.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

/// Finding an input of a phi takes a search, so the edges into a very wide join are left as they are.
constexpr std::size_t widestJoin = 64;

bool bringSameValues(const Block& join, BlockId one, BlockId other) {
    return std::all_of(join.phis.begin(), join.phis.end(),
                       [&](const Phi& phi) { return phi.inputFrom(one) == phi.inputFrom(other); });
}

/// Makes the edge from `from` to `empty` lead straight to where that jumps. Returns false if it cannot.
bool bypass(Function& function, BlockId from, BlockId empty) {
    const BlockId target = function[empty].successors[0];
    Block& join = function[target];
    if (target == empty || (!join.phis.empty() && join.phis[0].inputs.size() > widestJoin)) {
        return false;
    }
    if (function[from].successors.contains(target)) {
        if (!bringSameValues(join, from, empty)) {
            return false;
        }
        dropMarkersOfEdges(function[from]); // which way it would have gone is no longer known
        takeOnly(function[from], target);
        return true;
    }
    keepMarkersOfBypassed(function[from], function[from].successors[0] == empty ? 0 : 1, function[empty]);
    replaceSuccessor(function[from], empty, target);
    for (Phi& phi : join.phis) {
        const Value value = phi.inputFrom(empty);
        phi.inputs.eraseIf([&](const PhiInput& stale) { return stale.from == from; });
        phi.inputs.push_back({from, value});
    }
    return true;
}

// Going backwards finds the far end of a chain of jumps first, so each edge moves once.
void bypassEmptyBlocks(Function& function) {
    bool changed = false;
    for (std::size_t index = function.blocks.size(); index-- > 0;) {
        const BlockId from(index);
        for (std::size_t side = 0; side < function[from].successors.size(); ++side) {
            const BlockId next = function[from].successors[side];
            if (next != from && onlyJumps(function[next]) && bypass(function, from, next)) {
                changed = true;
            }
        }
    }
    if (changed) {
        tidyBlocks(function);
    }
}

void mergeBlocks(Function& function) {
    const ControlFlow flow(function);
    Replacements replacements(function);
    IdVector<BlockId, BlockId> mergedInto(function.blocks.size());
    bool changed = false;
    for (const BlockId id : flow.order()) {
        Block& block = function[id];
        while (block.successors.size() == 1 && flow.predecessors(block.successors[0]).size() == 1) {
            mergedInto[block.successors[0]] = id;
            Block next = std::move(function[block.successors[0]]);
            for (const Phi& phi : next.phis) {
                replacements.replace(phi.result, phi.inputs[0].value);
            }
            next.instructions[0].takeMarkers(block.terminator().markers);
            block.instructions.pop_back();
            std::move(next.instructions.begin(), next.instructions.end(), std::back_inserter(block.instructions));
            block.successors = next.successors;
            changed = true;
        }
    }
    if (!changed) {
        return;
    }
    for (Block& block : function.blocks) {
        for (Phi& phi : block.phis) {
            for (PhiInput& input : phi.inputs) {
                input.from = mergedInto[input.from] ? mergedInto[input.from] : input.from;
            }
        }
    }
    tidyBlocks(function);
    replacements.applyTo(function);
}

} // namespace

void simplifyBlocks(Function& function, const Context& /*context*/) {
    if (function.blocks.size() > 1) {
        bypassEmptyBlocks(function);
        mergeBlocks(function);
    }
}

} // namespace triad::opt
