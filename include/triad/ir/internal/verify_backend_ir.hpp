// The verifier as the backends use it, between their steps.
#pragma once

#include "triad/ir/verify.hpp"

namespace triad::ir {

/// Holds one function to the rules of verify(), with one difference: a division has two results, the quotient and the
/// remainder, as it has on both machines.
std::optional<Violation> verifyBackendIr(const Module& module, const Function& function);

} // namespace triad::ir
