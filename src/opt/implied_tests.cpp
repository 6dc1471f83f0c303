// Jump threading for correlated branches: an edge skips a test whose outcome follows from the test before it.
//
//     first:  branch lt %c, 48, second, ...                   first: branch lt %c, 48, other, ...
//     second: branch ge %c, 97, letter, other     becomes
//
// A chain of tests for ranges, such as those for the class of a character, has many such edges. The skipped block has
// no phi and no other instruction. So no effect is lost, and every value is still defined where it is used.
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/loops.hpp"
#include "triad/opt/passes.hpp"

namespace triad::opt {
namespace {

using namespace ir;

bool isSignedTestOfConstant(const Instruction& test) {
    return test.opcode == Opcode::Branch && test.operands[1].isConstant() && !isUnsigned(test.condition);
}

/// The outcome of `later` for all values that pass `known` against `bound`, if it is the same for all of them.
/// An outcome changes only at a constant that is compared with, so those two and their neighbours stand for all values.
std::optional<bool> impliedOutcome(Condition known, Word bound, const Instruction& later, WordWidth width) {
    bool canHold = false;
    bool canFail = false;
    for (const Word constant : {bound, later.operands[1].number}) {
        for (const Word value : {width.subtract(constant, 1), constant, width.add(constant, 1)}) {
            if (holds(known, value, bound)) {
                (holds(later.condition, value, later.operands[1].number) ? canHold : canFail) = true;
            }
        }
    }
    return canHold != canFail ? std::optional(canHold) : std::nullopt;
}

/// Where the edge leads past the test at its end, if that is certain.
BlockId targetBeyond(const Function& function, BlockId from, std::size_t side, WordWidth width) {
    const Instruction& test = function[from].terminator();
    const Block& next = function[function[from].successors[side]];
    if (!isSignedTestOfConstant(test) || !next.phis.empty() || next.instructions.size() != 1 ||
        !isSignedTestOfConstant(next.terminator()) || next.terminator().operands[0] != test.operands[0]) {
        return {};
    }
    const std::optional<bool> outcome = impliedOutcome(side == 0 ? test.condition : negated(test.condition),
                                                       test.operands[1].number, next.terminator(), width);
    return outcome ? next.successors[*outcome ? 0 : 1] : BlockId();
}

} // namespace

void skipImpliedTests(Function& function, const Context& context) {
    std::optional<Structure> structure; // of the function before any change, and made only if it is needed
    const std::size_t blockCount = function.blocks.size();
    for (const BlockId from : IdRange<BlockId>{static_cast<std::uint32_t>(blockCount)}) {
        for (std::size_t side = 0; side < function[from].successors.size(); ++side) {
            const BlockId skipped = function[from].successors[side];
            const BlockId target = targetBeyond(function, from, side, context.width());
            // Going past a header would give its loop a second way in.
            if (!target || (structure ? *structure : structure.emplace(function)).loops.isHeader(skipped)) {
                continue;
            }
            Block& bypass = function[splitEdge(function, from, skipped)];
            std::ranges::move(markersOnTheWay(function[skipped], target),
                              std::back_inserter(bypass.terminator().markers));
            bypass.successors = {target};
            for (Phi& phi : function[target].phis) {
                phi.inputs.push_back({function[from].successors[side], phi.inputFrom(skipped)});
            }
        }
    }
    if (function.blocks.size() != blockCount) {
        tidyBlocks(function);
    }
}

} // namespace triad::opt
