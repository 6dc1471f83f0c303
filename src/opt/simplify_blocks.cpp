// Sends edges past blocks that only jump, and joins a block to its one predecessor.
#include "triad/ir/control_flow.hpp"
#include "triad/opt/edit.hpp"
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
        takeOnly(function[from], target);
        return true;
    }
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
            changed = (next != from && onlyJumps(function[next]) && bypass(function, from, next)) || changed;
        }
    }
    if (changed) {
        tidyBlocks(function);
    }
}

void joinChains(Function& function) {
    const ControlFlow flow(function);
    Replacements replacements(function);
    IdVector<BlockId, BlockId> joinedTo(function.blocks.size());
    bool changed = false;
    for (const BlockId id : flow.order()) {
        Block& block = function[id];
        while (block.successors.size() == 1 && flow.predecessors(block.successors[0]).size() == 1) {
            joinedTo[block.successors[0]] = id;
            Block next = std::move(function[block.successors[0]]);
            for (const Phi& phi : next.phis) {
                replacements.replace(phi.result, phi.inputs[0].value);
            }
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
                input.from = joinedTo[input.from] ? joinedTo[input.from] : input.from;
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
        joinChains(function);
    }
}

} // namespace triad::opt
