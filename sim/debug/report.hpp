// What is said when a run ends.
#pragma once

#include "triad/sim/debug/runner.hpp"
#include "triad/sim/debug/source_text.hpp"

namespace triad::sim {

/// "file:line: LABEL: cause at address A", and the source line.
std::string describeStop(const Machine& machine, std::string_view label, std::string_view cause,
                         const RunSettings& settings);

/// The same for a machine that has faulted, or has come to its step limit.
std::string describeFailure(const Machine& machine, const RunSettings& settings);

/// Writes what the machine has had to warn of since the last call, in the same form.
void showWarnings(Machine& machine, const RunSettings& settings, Output& errors);

/// The cells of -d, then of -p, then of the program's own pragmas. Throws Error.
std::vector<CellRange> cellsToPrint(const Machine& machine, const RunSettings& settings);

/// ", with exit status 7", to end a sentence with; or nothing if the status is 0.
std::string describeExitStatus(const Machine& machine);

} // namespace triad::sim
