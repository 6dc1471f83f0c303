// Static estimation of branch probabilities and block frequencies, with heuristics like those of Ball and Larus: a
// fault is rare, a loop goes round about eight times, two values are more often unequal than equal, and a number is
// seldom negative.
//
//     entry: 1        loop: 8        one arm of an `if` in the loop: 4        an inner loop: 64
//
// Frequencies flow along the forward edges in reverse postorder. They only guide choices between correct forms of the
// code, so a bad guess costs speed and never gives a wrong result.
#include "triad/opt/frequency.hpp"

#include "triad/ir/semantics.hpp"

namespace triad::opt {
namespace {

using namespace ir;

constexpr double chanceOfTrap = 1e-4;
constexpr double chanceOfNegative = 0.2;
constexpr double chanceOfEqual = 0.4;
/// Keeps the figures finite, and apart from zero, however deep the nesting.
constexpr double rarest = 1e-6;
constexpr double commonest = 1e12;

} // namespace

double chanceOfFirstSuccessor(const Function& function, const LoopForest& loops, BlockId block) {
    const auto& successors = function[block].successors;
    if (successors.size() < 2) {
        return 1;
    }
    const auto traps = [&](BlockId next) { return function[next].terminator().opcode == Opcode::Trap; };
    if (traps(successors[0]) != traps(successors[1])) {
        return traps(successors[0]) ? chanceOfTrap : 1 - chanceOfTrap;
    }
    const LoopId loop = loops.loopOf(block);
    if (loop && loops.contains(loop, successors[0]) != loops.contains(loop, successors[1])) {
        return loops.contains(loop, successors[0]) ? 1 - 1 / roundsOfLoop : 1 / roundsOfLoop;
    }
    const Instruction& branch = function[block].terminator();
    if (isEquality(branch.condition)) {
        return branch.condition == Condition::Equal ? chanceOfEqual : 1 - chanceOfEqual;
    }
    if (branch.operands[1].is(0) && branch.condition == Condition::Less) {
        return chanceOfNegative;
    }
    return 0.5;
}

Frequencies estimateFrequencies(const Function& function, const Structure& structure) {
    const LoopForest& loops = structure.loops;
    Frequencies frequencies(function.blocks.size());
    IdVector<LoopId, double> entries(loops.size()); // how often each loop is entered
    const auto roundsOf = [&](LoopId loop) { return loop ? entries[loop] * roundsOfLoop : 1; };
    frequencies[entryBlock] = 1;
    for (const BlockId block : structure.flow.order()) {
        double& frequency = frequencies[block];
        const LoopId loop = loops.loopOf(block);
        if (loops.isHeader(block)) {
            entries[loop] = std::min(frequency, roundsOf(loops[loop].parent));
            frequency = roundsOf(loop);
        }
        // The exits of a loop could add up to more than went in, so no block may run more often than its loop does.
        frequency = std::clamp(std::min(frequency, roundsOf(loop)), rarest, commonest);

        double chance = chanceOfFirstSuccessor(function, loops, block);
        for (const BlockId next : function[block].successors) {
            if (structure.flow.position(next) > structure.flow.position(block)) {
                frequencies[next] += frequency * chance;
            }
            chance = 1 - chance;
        }
    }
    return frequencies;
}

} // namespace triad::opt
