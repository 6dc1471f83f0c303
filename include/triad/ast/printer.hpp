// The AST as text, for `--emit ast`.
#pragma once

#include "triad/ast/ast.hpp"

namespace triad::ast {

/// A statement a line, indented by its depth, with its expressions in prefix form.
std::string print(const Program& program);

} // namespace triad::ast
