// The three kinds of case, and the comparisons that they share. A difference is a GoogleTest failure.
#pragma once

#include "harness/scratch.hpp"
#include "runner/case_file.hpp"
#include "triad/support/word.hpp"

#include <optional>

namespace triad::testing {

/// A source program: on the IR interpreter and on each machine, at each level, in this process.
void checkProgram(const CaseFile& file);
/// An assembly program, through the real commands.
void checkAssembly(const CaseFile& file);
/// A file with an `error` header, through the real commands.
void checkRefusal(const CaseFile& file);

/// Compares the status, the output and the fault. With `cellWidth`, the output is what -p prints, and `expect` gives
/// its cells as signed values.
void expectRun(const CaseFile& file, const CommandResult& run, std::optional<WordWidth> cellWidth = {});
/// Compares diagnostics, as a command shows them, with the `error`, `warning` and `message` headers.
void expectDiagnostics(const CaseFile& file, const std::string& shown);

} // namespace triad::testing
