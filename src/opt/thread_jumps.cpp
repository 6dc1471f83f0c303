// Jump threading. Where a block does nothing but test a phi, an edge that brings a constant can skip the test.
//
//     yes:  jump join                                 yes:  jump then
//     no:   jump join                     becomes     no:   jump else
//     join: %t = phi yes: 1, no: 0
//           branch ne %t, 0, then, else
//
// This is what turns an inlined predicate back into plain branches. The skipped block has no other instruction, so no
// effect is lost. Its phis may be used further on, so the new edge gives them their values by copies.
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/loops.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

// These limits keep the time linear.
constexpr std::size_t mostInputs = 32;
constexpr std::size_t mostPhis = 8;
constexpr int longestChain = 16;

bool onlyTestsAgainstConstant(const Block& block) {
    const Instruction& test = block.terminator();
    return block.instructions.size() == 1 && test.opcode == Opcode::Branch && test.operands[1].isConstant();
}

/// The phi that a block does nothing but test, if some edge brings it a constant; otherwise null.
const Phi* testedPhi(const Block& block) {
    if (!onlyTestsAgainstConstant(block) || block.phis.size() > mostPhis) {
        return nullptr;
    }
    const auto bringsConstant = [](const PhiInput& input) { return input.value.isConstant(); };
    for (const Phi& phi : block.phis) {
        if (Value(phi.result) == block.terminator().operands[0]) {
            return phi.inputs.size() <= mostInputs && std::ranges::any_of(phi.inputs, bringsConstant) ? &phi : nullptr;
        }
    }
    return nullptr;
}

BlockId outcomeOf(const Block& test, Word value) {
    return test.successors[holds(test.terminator().condition, value, test.terminator().operands[1].number) ? 0 : 1];
}

/// Sends one edge past the join, and past any further tests of the same register, as in a `switch`.
void thread(Function& function, BlockId join, Register tested, PhiInput edge, const LoopForest& loops) {
    BlockId lastSkipped = join;
    BlockId target = outcomeOf(function[join], edge.value.number);
    for (int length = 0; length < longestChain; ++length) {
        const Block& next = function[target];
        const bool testsItAgain = onlyTestsAgainstConstant(next) && next.terminator().operands[0] == Value(tested);
        if (!testsItAgain || !next.phis.empty() || loops.isHeader(target)) {
            break;
        }
        lastSkipped = std::exchange(target, outcomeOf(next, edge.value.number));
    }
    // Phis act all at once, so every input is read before any result is written. The results are then defined twice,
    // which SSA construction sorts out afterwards.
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
    bypass.terminator().markers = markersOnTheWay(function[join], outcomeOf(function[join], edge.value.number));
    std::vector<Marker> onEdge = takeMarkersOfEdge(function[edge.from], join);
    bypass.instructions[0].takeMarkers(onEdge);
    const BlockId added = function.blocks.add(std::move(bypass));
    replaceSuccessor(function[edge.from], join, added);
    for (Phi& phi : function[target].phis) {
        phi.inputs.push_back({added, phi.inputFrom(lastSkipped)});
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
            const Phi copy = *tested; // threading changes the phi itself
            for (const PhiInput& edge : copy.inputs) {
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
