// Loop unrolling by two. A short loop spends much of its time on the step and the test, and this halves their number.
//
//     for (k = 0; k < 10; k++)                    for (k = 0; k < 10; k += 2) {
//         s += a[k];                  becomes         s += a[k];  s += a[k + 1];
//                                                 }
//
// The number of rounds is known and even, so the test after an odd round always leads on, and the first copy can do
// without it. Folding then merges the two steps.
//
// Code memory is scarce. So the body has to be tiny, and known to run many times.
#include "counted_loops.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/frequency.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <map>

namespace triad::opt {
namespace {

using namespace ir;

constexpr std::size_t largestBodyToUnroll = 4;
constexpr double fewestRoundsToUnroll = 512;

/// Whether the body is a few quick instructions. Jumps do not count, nor do the sums and products that form an index,
/// since those are likely to cost nothing in the second copy.
bool isTiny(const Function& function, std::span<const BlockId> blocks, const CountedLoop& counted) {
    SmallVector<Value, 4> indices{counted.counter};
    std::size_t size = 0;
    for (const BlockId block : blocks) {
        for (const Instruction& each : function[block].instructions) {
            const bool isLinear =
                each.opcode == Opcode::Add || (each.opcode == Opcode::Multiply && each.operands[1].isConstant());
            const bool usesIndex = std::ranges::any_of(each.operands, [&](Value one) { return indices.contains(one); });
            if (isLinear && usesIndex) {
                indices.push_back(each.result());
            } else if (isDivision(each.opcode) ||
                       !(isArithmetic(each.opcode) || each.accessesMemory() || each.isTerminator())) {
                return false;
            } else if (each.opcode != Opcode::Jump && &each != &function[counted.latch].terminator()) {
                ++size;
            }
            if (size > largestBodyToUnroll || indices.size() > 2 * largestBodyToUnroll) {
                return false;
            }
        }
    }
    return true;
}

using Copies = std::map<BlockId, BlockId>;

/// The copy writes the same registers as the original, which SSA construction sorts out afterwards.
Copies doubleBody(Function& function, const LoopForest& loops, LoopId loop, const CountedLoop& counted) {
    const BlockId header = loops[loop].header;
    Copies copies;
    for (const BlockId block : loops.blocks(loop)) {
        copies[block] = function.blocks.add(Block(function[block]));
    }
    for (const auto& [original, copy] : copies) {
        for (BlockId& successor : function[copy].successors) {
            successor = successor == header || successor == counted.exit ? successor : copies.at(successor);
        }
        for (Phi& phi : function[copy].phis) {
            if (original == header) {
                phi.inputs = {{counted.latch, phi.inputFrom(counted.latch)}};
                continue;
            }
            for (PhiInput& input : phi.inputs) {
                input.from = copies.at(input.from);
            }
        }
    }
    takeOnly(function[counted.latch], header);
    replaceSuccessor(function[counted.latch], header, copies.at(header));
    renamePredecessor(function[header], counted.latch, copies.at(counted.latch));
    renamePredecessor(function[counted.exit], counted.latch, copies.at(counted.latch));
    return copies;
}

/// A counter that only counts the rounds gives way to one that counts their pairs, since a step of one is the cheapest.
void countPairs(Function& function, const Loop& loop, const CountedLoop& counted, const Copies& copies,
                WordWidth width) {
    const Register pairs = function.newRegister();
    const Register nextPair = function.newRegister();
    Block& latch = function[copies.at(counted.latch)];
    const Value next = latch.terminator().operands[0];
    function[loop.header].phis.push_back(
        {pairs, {{loop.preheader, Value::constant(0)}, {copies.at(counted.latch), nextPair}}});
    insertBeforeTerminator(latch,
                           makeBinary(Opcode::Add, nextPair, pairs, Value::constant(1), latch.terminator().span));
    latch.terminator().operands = {nextPair, Value::constant(static_cast<Word>(counted.rounds / 2))};
    latch.terminator().condition = latch.successors[0] == loop.header ? Condition::Less : Condition::GreaterOrEqual;

    const auto rebind = [&](BlockId block, Word atTop) {
        using enum facts::Adjustment::Operation;
        for (Instruction& each : function[block].instructions) {
            forEachBinding(each, [&](Binding& binding) {
                if (binding.value == Value(counted.counter) || binding.value == next) {
                    const Word offset = binding.value == next ? width.add(atTop, counted.step) : atTop;
                    rebase(binding, pairs, {{Multiply, width.multiply(counted.step, 2)}, {Add, offset}});
                }
            });
        }
    };
    for (const auto& [original, copy] : copies) {
        rebind(original, counted.start);
        rebind(copy, width.add(counted.start, counted.step));
    }
}

} // namespace

void unrollLoops(Function& function, const Context& context) {
    if (context.level != Level::Speed || !hasLoops(function)) {
        return;
    }
    addPreheaders(function);
    const Structure structure(function);
    const LoopForest& loops = structure.loops;
    const Definitions definitions(function);
    const auto countedLoop = [&](LoopId loop) {
        return findCountedLoop(function, loops, loop, definitions, context.width());
    };

    std::vector<std::pair<LoopId, CountedLoop>> chosen;
    for (const LoopId loop : loops.ids()) {
        const std::optional<CountedLoop> counted = loops[loop].isInnermost ? countedLoop(loop) : std::nullopt;
        if (!counted || counted->rounds % 2 != 0 || !isTiny(function, loops.blocks(loop), *counted)) {
            continue;
        }
        auto roundsInAll = static_cast<double>(counted->rounds);
        for (LoopId outer = loops[loop].parent; outer && roundsInAll < fewestRoundsToUnroll;
             outer = loops[outer].parent) {
            const std::optional<CountedLoop> around = countedLoop(outer);
            roundsInAll *= around ? static_cast<double>(around->rounds) : roundsOfLoop;
        }
        if (roundsInAll >= fewestRoundsToUnroll) {
            chosen.emplace_back(loop, *counted);
        }
    }
    if (chosen.empty()) {
        return;
    }
    const IdVector<Register, std::uint32_t> useCounts = countUses(function);
    for (const auto& [loop, counted] : chosen) {
        // The step reads the counter, and the phi and the test read the step.
        const Register next = function[counted.latch].terminator().operands[0].asRegister();
        const bool onlyCounts = useCounts[counted.counter] == 1 && useCounts[next] == 2;
        const Copies copies = doubleBody(function, loops, loop, counted);
        if (onlyCounts) {
            countPairs(function, loops[loop], counted, copies, context.width());
        }
    }
    buildSsa(function);
    for (const auto cleanUp : {fold, foldAddresses, fold, removeDeadCode, simplifyBlocks}) {
        cleanUp(function, context);
    }
}

} // namespace triad::opt
