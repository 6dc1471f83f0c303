// The IR as text, in both directions. docs/ir.md describes the format.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/support/diagnostics.hpp"

namespace triad::ir {

std::string print(const Module& module);
/// For reading: the functions of a language's library come last, as comments with just their headings, and the data
/// that only they use is left out. If there are any, parse() cannot take the text.
std::string printFolded(const Module& module);
/// Such a function has no source. Neither has one that stands in for an instruction, but its name starts with a dot.
bool isFromLibrary(const Function& function);
std::string print(const Module& module, const Function& function);
// One line, without its indentation or end.
std::string printHeading(const Module& module, const Function& function);
std::string print(const Module& module, const Phi& phi);
std::string print(const Module& module, const Block& block, const Instruction& instruction);

/// Reads what print() writes. Returns nothing if it reported an error.
std::optional<Module> parse(const SourceFile& file, Diagnostics& diagnostics);

} // namespace triad::ir
