// Finds where a copy of a loop's test pays for its bytes.
#include "steps.hpp"
#include "triad/opt/frequency.hpp"

namespace triad::backends::sal {

std::map<ir::BlockId, ir::BlockId> findJumpsToHotTests(const ir::Function& function) {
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
        if (test.successors.size() == 2 && test.instructions.size() <= 2 &&
            test.instructions[0].opcode != ir::Opcode::Call && frequencies[from] >= leastShare * frequencies[to]) {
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
