// Runs generated SAL under the hardware's model, the Python simulator's, and --strict.
#pragma once

#include "triad/sim/debug/runner.hpp"

namespace triad::testing {

/// Empty if all three give the same 16-bit values and end in the same way.
std::string findDisagreementOfModels(const std::string& assembly, const sim::RunSettings& settings,
                                     const std::string& input = {});

} // namespace triad::testing
