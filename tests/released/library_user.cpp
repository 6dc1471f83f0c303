// A user of the headers that version 0.1.0 installed. It has to build and run, unchanged, with every later version.
// It includes them all, and takes one program through each layer by hand.
#include <triad/ast/ast.hpp>
#include <triad/ast/builder.hpp>
#include <triad/ast/children.hpp>
#include <triad/ast/frontend.hpp>
#include <triad/ast/operators.hpp>
#include <triad/ast/printer.hpp>
#include <triad/ast/slips.hpp>
#include <triad/ast/types.hpp>
#include <triad/backends/backends.hpp>
#include <triad/backends/common/annotator.hpp>
#include <triad/backends/common/block_order.hpp>
#include <triad/backends/common/coalesce.hpp>
#include <triad/backends/common/expander.hpp>
#include <triad/backends/common/expansions.hpp>
#include <triad/backends/common/label_names.hpp>
#include <triad/backends/common/leave_ssa.hpp>
#include <triad/backends/common/lifetimes.hpp>
#include <triad/backends/common/parallel_move.hpp>
#include <triad/backends/common/stack_depth.hpp>
#include <triad/driver/command_files.hpp>
#include <triad/driver/command_line.hpp>
#include <triad/driver/compile.hpp>
#include <triad/driver/compiler.hpp>
#include <triad/driver/compiler_options.hpp>
#include <triad/driver/languages.hpp>
#include <triad/driver/large_stack.hpp>
#include <triad/driver/machines.hpp>
#include <triad/driver/simulator_options.hpp>
#include <triad/frontends/frontends.hpp>
#include <triad/ir/control_flow.hpp>
#include <triad/ir/instruction.hpp>
#include <triad/ir/interpreter.hpp>
#include <triad/ir/lower.hpp>
#include <triad/ir/make.hpp>
#include <triad/ir/module.hpp>
#include <triad/ir/routines.hpp>
#include <triad/ir/semantics.hpp>
#include <triad/ir/target.hpp>
#include <triad/ir/text.hpp>
#include <triad/ir/verify.hpp>
#include <triad/opt/call_graph.hpp>
#include <triad/opt/definitions.hpp>
#include <triad/opt/edit.hpp>
#include <triad/opt/frequency.hpp>
#include <triad/opt/loops.hpp>
#include <triad/opt/memory.hpp>
#include <triad/opt/passes.hpp>
#include <triad/opt/pipeline.hpp>
#include <triad/opt/ranges.hpp>
#include <triad/sim/abcore16/assembler.hpp>
#include <triad/sim/abcore16/image.hpp>
#include <triad/sim/abcore16/instructions.hpp>
#include <triad/sim/abcore16/memory_map.hpp>
#include <triad/sim/abcore16/simulator.hpp>
#include <triad/sim/debug/cells.hpp>
#include <triad/sim/debug/debug_info.hpp>
#include <triad/sim/debug/input.hpp>
#include <triad/sim/debug/interruption.hpp>
#include <triad/sim/debug/machine.hpp>
#include <triad/sim/debug/output.hpp>
#include <triad/sim/debug/runner.hpp>
#include <triad/sim/debug/source_text.hpp>
#include <triad/sim/tac/instructions.hpp>
#include <triad/sim/tac/program.hpp>
#include <triad/support/debug_facts.hpp>
#include <triad/support/diagnostics.hpp>
#include <triad/support/encoding.hpp>
#include <triad/support/error.hpp>
#include <triad/support/escapes.hpp>
#include <triad/support/fault.hpp>
#include <triad/support/files.hpp>
#include <triad/support/id.hpp>
#include <triad/support/limits.hpp>
#include <triad/support/line_reader.hpp>
#include <triad/support/overloaded.hpp>
#include <triad/support/scanner.hpp>
#include <triad/support/scopes.hpp>
#include <triad/support/small_vector.hpp>
#include <triad/support/source.hpp>
#include <triad/support/span.hpp>
#include <triad/support/syntax_tree.hpp>
#include <triad/support/text.hpp>
#include <triad/support/token_cursor.hpp>
#include <triad/support/word.hpp>

#include <fmt/core.h>

namespace {

using namespace triad;

/// print 6 * 7
ast::Program buildByHand() {
    ast::Program program(WordWidth(16));
    ast::Builder builder(program);
    const ast::ExpressionId product =
        builder.binary(ast::BinaryOperator::Multiply, builder.constant(6), builder.constant(7), {});
    const ast::StatementId body = program.add(ast::Print{OutputKind::NumberLine, product}, {});
    program.entry = program.functions.add({"start", {}, {}, {}, body, std::nullopt});
    return program;
}

std::string runOnAbcore16(const std::string& assembly) {
    SourceSet sources;
    Diagnostics diagnostics(sources);
    const abcore16::Image image =
        abcore16::assemble(sources.add("p.sal", assembly), sources, diagnostics).value().image;
    const abcore16::Image reread{abcore16::readHex(sources.add("p.hex", abcore16::writeHex(image.bytes))), image.facts};
    sim::Console console;
    const auto machine = abcore16::makeMachine(reread, {abcore16::Model::Hardware, true}, console);
    machine->run(10'000);
    return console.output.text();
}

std::string runOnTac(const std::string& assembly) {
    SourceSet sources;
    Diagnostics diagnostics(sources);
    const tac::Program program = tac::assemble(sources.add("p.tac", assembly), {}, sources, diagnostics).value();
    sim::Console console;
    sim::runProgram([&](sim::Console& used) { return tac::makeMachine(program, {}, used); }, {true}, console);
    return console.output.text();
}

} // namespace

int main() {
    SourceSet sources;
    Diagnostics diagnostics(sources, WarningPolicy::AsErrors);
    const ast::FrontendOptions options;
    const SourceFile& file = sources.add("p.ssl", "func twice(n) { return n + n; } print twice(21);");
    const ast::Program parsed = ssl::parse({sources, file, options, diagnostics});
    ast::warnAboutSlips(parsed, diagnostics);

    ir::Module module = ir::lower(parsed, backends::sal::target, {true, false});
    opt::optimise(module, opt::Level::Size);
    const ir::Module reread = ir::parse(sources.add("p.ir", ir::print(module)), diagnostics).value();
    if (ir::verify(reread) || opt::CallGraph(reread).isRecursive(reread.entry)) {
        return 1;
    }
    const backends::Options backend{opt::Level::None, true, false};
    const ir::Module byHand = ir::lower(buildByHand(), backends::tac::target(WordWidth(16)), {});
    fmt::print("{}{}{}", ir::interpret(reread).output,
               runOnAbcore16(backends::sal::generate(module, sources, backend).text),
               runOnTac(backends::tac::generate(byHand, sources, backend).text));
}
