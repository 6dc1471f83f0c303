// Where a block only tests a phi, sends each edge that brings a constant straight to where the test would lead, and on
// through further tests of the same kind. This is what turns an inlined predicate back into branches.
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/loops.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

constexpr std::size_t widestJoin = 32;
constexpr std::size_t mostPhis = 8;
constexpr int longestChain = 16;

/// The phi that a block does nothing but test against a constant.
const Phi* testedPhi(const Block& block) {
    const Instruction& test = block.terminator();
    if (block.instructions.size() > 1 || test.opcode != Opcode::Branch || !test.operands[1].isConstant() ||
        block.phis.size() > mostPhis) {
        return nullptr;
    }
    const auto phi =
        std::ranges::find_if(block.phis, [&](const Phi& each) { return Value(each.result) == test.operands[0]; });
    const auto bringsConstant = [](const PhiInput& input) { return input.value.isConstant(); };
    return phi != block.phis.end() && phi->inputs.size() <= widestJoin &&
                   std::ranges::any_of(phi->inputs, bringsConstant)
               ? &*phi
               : nullptr;
}

BlockId outcomeOf(const Block& test, Word value) {
    return test.successors[holds(test.terminator().condition, value, test.terminator().operands[1].number) ? 0 : 1];
}

/// The new edge's block defines the join's phis a second time, which SSA construction then sorts out.
void thread(Function& function, BlockId join, Register tested, PhiInput edge, const LoopForest& loops) {
    BlockId last = join;
    BlockId target = outcomeOf(function[join], edge.value.number);
    for (int length = 0; length < longestChain; ++length) {
        const Block& next = function[target];
        const Instruction& test = next.terminator();
        if (!next.phis.empty() || next.instructions.size() > 1 || test.opcode != Opcode::Branch ||
            test.operands[0] != Value(tested) || !test.operands[1].isConstant() || loops.isHeader(target)) {
            break;
        }
        last = std::exchange(target, outcomeOf(next, edge.value.number));
    }
    const Span span = function[join].terminator().span;
    Block bypass{{}, {}, {target}};
    for (const Phi& phi : function[join].phis) {
        bypass.instructions.push_back(makeCopy(function.newRegister(), phi.inputFrom(edge.from), span));
    }
    for (std::size_t index = 0; index < function[join].phis.size(); ++index) {
        bypass.instructions.push_back(
            makeCopy(function[join].phis[index].result, bypass.instructions[index].result(), span));
        function[join].phis[index].inputs.eraseIf([&](const PhiInput& input) { return input.from == edge.from; });
    }
    bypass.instructions.push_back(makeJump(span));
    const BlockId added = function.blocks.add(std::move(bypass));
    replaceSuccessor(function[edge.from], join, added);
    for (Phi& phi : function[target].phis) {
        phi.inputs.push_back({added, phi.inputFrom(last)});
    }
}

} // namespace

void threadJumps(Function& function, const Context& /*context*/) {
    if (std::ranges::none_of(function.blocks, testedPhi)) {
        return;
    }
    const Structure structure(function);
    const std::size_t blockCount = function.blocks.size();
    for (const BlockId join : structure.flow.order()) {
        // Going past a header would give its loop a second way in.
        if (const Phi* tested = structure.loops.isHeader(join) ? nullptr : testedPhi(function[join])) {
            for (const Phi copy = *tested; const PhiInput& edge : copy.inputs) {
                if (edge.value.isConstant()) {
                    thread(function, join, copy.result, edge, structure.loops);
                }
            }
        }
    }
    if (function.blocks.size() != blockCount) {
        buildSsa(function);
    }
}

} // namespace triad::opt
