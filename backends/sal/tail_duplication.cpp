// Tail duplication of loop tests: finds the jumps that are worth replacing by a copy of the test that they lead to.
//
//     then: ...                           then: ...
//           JMP test          becomes           DEC R1;  JNE top;  JMP done
//     else: ...                           else: ...
//     test: DEC R1;  JNE top              test: DEC R1;  JNE top
//     done:                               done:
//
// Each round through `then` saves a jump, for a few bytes more. So it is done only for a short test of an innermost
// loop, and only for a jump that accounts for a good share of the test's runs. select.cpp makes the copy, from the very
// same instructions.
#include "steps.hpp"
#include "triad/opt/frequency.hpp"

namespace triad::backends::sal {

/// Maps each block whose jump is to be replaced to the block at which that test leaves the loop.
std::map<ir::BlockId, ir::BlockId> findTestsToDuplicate(const ir::Function& function) {
    constexpr double leastShare = 0.3;
    const opt::Structure structure(function);
    const opt::Frequencies frequencies = opt::estimateFrequencies(function, structure);
    std::map<ir::BlockId, ir::BlockId> exits;
    for (const ir::BlockId from : structure.flow.order()) {
        const opt::LoopId loop = structure.loops.loopOf(from);
        if (!loop || !structure.loops[loop].isInnermost || function[from].successors.size() != 1) {
            continue;
        }
        const ir::BlockId to = function[from].successors[0];
        const ir::Block& test = function[to];
        const bool isShortTest = test.successors.size() == 2 && test.instructions.size() <= 2 &&
                                 test.instructions[0].opcode != ir::Opcode::Call;
        if (isShortTest && frequencies[from] >= leastShare * frequencies[to]) {
            for (const ir::BlockId next : test.successors) {
                if (!structure.loops.contains(loop, next)) {
                    exits[from] = next;
                }
            }
        }
    }
    return exits;
}

} // namespace triad::backends::sal
