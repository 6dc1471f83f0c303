// The page of --emit html: source, AST, IR, graphs and assembly side by side, in one file that needs nothing else.
#pragma once

#include "pass_history.hpp"
#include "triad/ast/printer.hpp"
#include "triad/ir/module.hpp"
#include "triad/sim/debug/runner.hpp"
#include "triad/support/source.hpp"

namespace triad::driver {

struct PageContent {
    const SourceSet& sources;
    const SourceFile& source; ///< it and the files after it are the program's
    const ast::PrintedProgram& ast;
    const PassHistory& passes;
    const ir::Module& module;
    std::string_view assembly;
    std::string_view machine;
    // Of a run, if there was one.
    std::optional<sim::LineCosts> costs;
    std::string output;
};

std::string writePage(const PageContent& content);

} // namespace triad::driver
