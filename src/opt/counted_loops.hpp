// Loops whose number of rounds is known while compiling.
//
//     %i = phi entry: 0, latch: %next
//     ...
//     latch: %next = add %i, 1;  branch lt %next, 10, header, exit
#pragma once

#include "triad/opt/definitions.hpp"
#include "triad/opt/loops.hpp"

#include <optional>

namespace triad::opt {

struct CountedLoop {
    ir::Register counter;
    Word start;
    Word step;
    std::uint64_t rounds;
    ir::BlockId latch;
    ir::BlockId exit;
};

/// Returns nothing unless the loop has a preheader, and the test of a counter in its one latch is its only way out.
std::optional<CountedLoop> findCountedLoop(const ir::Function& function, const LoopForest& loops, LoopId loop,
                                           const Definitions& definitions, WordWidth width);

} // namespace triad::opt
