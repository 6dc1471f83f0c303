// All that the IR and the optimiser know about a machine.
#pragma once

#include "triad/support/word.hpp"

namespace triad::ir {

struct Target {
    WordWidth width{16};
    /// Address units in a word: 1 where memory is cells, 2 where it is bytes. Byte accesses exist only above 1.
    int wordSize = 1;
    /// Whether there are interrupts, and addresses that are not memory.
    bool hasDevices = false;

    bool operator==(const Target&) const = default;
};

} // namespace triad::ir
