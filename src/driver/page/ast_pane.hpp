// The rows of the page's pane for the AST.
#pragma once

#include "triad/ast/printer.hpp"
#include "triad/support/source.hpp"

namespace triad::driver {

std::string astRows(const ast::PrintedProgram& program, const SourceSet& sources);

} // namespace triad::driver
