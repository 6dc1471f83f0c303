// Checks the rules that every pass may rely on and must keep.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::ir {

struct Violation {
    std::string message; ///< names the function and the block
    Span span;
};

/// The first rule that the module breaks, if any.
std::optional<Violation> verify(const Module& module);

} // namespace triad::ir
