// Decides which lines of a function's IR came through a pass unchanged but for their numbers.
#pragma once

#include "diff.hpp"

namespace triad::driver {

struct IrLine {
    std::string text;
    std::string key; ///< of its source line; may be empty

    bool operator==(const IrLine&) const = default;
};
using IrLines = std::vector<IrLine>;

/// In order. The two lines of a pair differ at most in how they number the same registers, blocks and slots.
std::vector<LinePair> survivingLines(const IrLines& before, const IrLines& after);

} // namespace triad::driver
