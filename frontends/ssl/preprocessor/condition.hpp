// The arithmetic of `#if`. As in C it has 64 bits, and is unsigned where an operand is.
#pragma once

#include "../syntax/syntax.hpp"

namespace triad::ssl {

/// A mistake is reported, and counts as false.
bool conditionHolds(const Node& expression, Form form, Diagnostics& diagnostics);

} // namespace triad::ssl
