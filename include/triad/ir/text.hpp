// The IR as text, in both directions. docs/ir.md describes the format.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/support/diagnostics.hpp"

namespace triad::ir {

std::string print(const Module& module);
std::string print(const Module& module, const Function& function);
// One line, without its indentation or end.
std::string printHeading(const Module& module, const Function& function);
std::string print(const Module& module, const Phi& phi);
std::string print(const Module& module, const Block& block, const Instruction& instruction);

/// Reads what print() writes. Returns nothing if it reported an error.
std::optional<Module> parse(const SourceFile& file, Diagnostics& diagnostics);

} // namespace triad::ir
