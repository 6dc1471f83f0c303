// The AST as text, for `--emit ast` and for the page.
#pragma once

#include "triad/ast/ast.hpp"

namespace triad::ast {

/// A statement a line, indented by its depth, with its expressions in prefix form.
std::string print(const Program& program);

struct PrintedLine {
    std::string text;        ///< with its indentation, and without its end
    std::vector<Span> spans; ///< of those nodes on the line that have a place in the source
};

struct PrintedFunction {
    std::string name;
    std::vector<PrintedLine> lines; ///< the first is its heading
};

struct PrintedProgram {
    std::vector<PrintedLine> settings; ///< the width of a word, and the pragmas
    std::vector<PrintedLine> types;
    std::vector<PrintedLine> globals;
    std::vector<PrintedFunction> functions;
};

/// The lines of print(), each with the source that it comes from.
PrintedProgram printLines(const Program& program);

} // namespace triad::ast
