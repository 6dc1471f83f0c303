// Shows the lines of --emit ast that come from the program's own source. A library is far longer than most programs,
// so of its functions there are only the headings, folded, and its globals are left out.
#include "ast_pane.hpp"

#include "markup.hpp"

#include <algorithm>

namespace triad::driver {

std::string astRows(const ast::PrintedProgram& program, const SourceSet& sources) {
    const auto hasSource = [](const ast::PrintedLine& line) { return !line.spans.empty(); };
    const auto rowOf = [&](const ast::PrintedLine& line) { return row(line.text, keysOf(sources, line.spans)); };
    const auto rowsOf = [&](const std::vector<ast::PrintedLine>& lines) {
        std::string rows;
        for (const ast::PrintedLine& line : lines) {
            rows += rowOf(line);
        }
        return rows;
    };

    std::string ownRows = rowsOf(program.settings);
    for (const ast::PrintedLine& global : program.globals) {
        ownRows += hasSource(global) ? rowOf(global) : "";
    }
    std::string headings;
    for (const ast::PrintedFunction& function : program.functions) {
        if (std::ranges::any_of(function.lines, hasSource)) {
            ownRows += heading(function.name) + rowsOf(function.lines);
        } else {
            headings += rowOf(function.lines.front());
        }
    }
    return ownRows + folded("Types", rowsOf(program.types)) + folded("Functions without source", headings);
}

} // namespace triad::driver
