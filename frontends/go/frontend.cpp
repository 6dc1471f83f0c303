// The Go frontend from end to end.
#include "checker.hpp"
#include "triad/frontends/frontends.hpp"

namespace triad::go {
namespace {

Tokens validTokens(const ast::FrontendInput& input, Form form) {
    Tokens tokens = lex(input.file, form);
    rejectInvalid(tokens, input.diagnostics);
    return tokens;
}

} // namespace

ast::Program parse(const ast::FrontendInput& input) {
    ast::Program program(input.options.width.value_or(WordWidth(WordWidth::widest)));
    program.keepsRecursion = true;
    const Form form = formOf(input.file);
    Tree tree{validTokens(input, form)};
    if (checkBraces(tree.tokens, input.sources, input.diagnostics)) {
        parseSource(tree, form, input.diagnostics);
        if (input.options.pedantic) {
            checkAgainstGuide(tree, form, input.diagnostics);
        }
        program.expressions.reserve(tree.nodeCount);
        program.statements.reserve(tree.nodeCount / 2);
        Checker(tree, form, input, program).run();
    }
    return program;
}

std::string listTokens(const ast::FrontendInput& input) {
    return triad::listTokens(validTokens(input, formOf(input.file)), input.sources);
}

} // namespace triad::go
