// Holds the fast engines to stepping: in a plain run, in the profile, and under the debugger.
#pragma once

#include "triad/driver/machines.hpp"

namespace triad::testing {

/// Runs generated assembly by stepping and in each fast engine. Empty if the output, the status, the steps and the
/// profile are all the same. A long run is cut short, at the same step.
std::string findDisagreementOfEngines(const driver::Machine& machine, const driver::Assembly& assembly,
                                      sim::RunSettings settings, const std::string& input = {});

/// Throws Error if the engines disagree; or on abCore16, the models (see models.hpp).
void requireAgreementOfSimulators(const driver::Machine& machine, const std::string& assembly,
                                  const sim::RunSettings& settings);

/// The same as findDisagreementOfEngines() for the debugger, which is given these commands.
std::string findDisagreementOfDebuggers(const driver::Machine& machine, const driver::Assembly& assembly,
                                        const std::string& commands);

} // namespace triad::testing
