// The Go frontend from end to end. It has three stages, each with a folder:
//
//     syntax/       text to tokens, and tokens to a syntax tree
//     check/        what each name stands for, the type of each expression, and what needs the heap
//     translate/    the checked tree to the typed AST, with what it needs of the library/
#include "translate/translator.hpp"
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
    if (!checkBraces(tree.tokens, input.sources, input.diagnostics)) {
        return program;
    }
    parseSource(tree, form, input.diagnostics);
    if (input.options.pedantic) {
        checkAgainstGuide(tree, form, input.diagnostics);
    }
    if (refuseMissingFeatures(tree, input.diagnostics)) {
        return program;
    }
    program.reserveFor(tree.nodeCount);
    Checker checker(input, form, program.width);
    checker.run(std::move(tree));
    if (!input.diagnostics.hasErrors()) {
        Translator(checker, form, input.options, program).run();
    }
    return program;
}

std::string listTokens(const ast::FrontendInput& input) {
    return triad::listTokens(validTokens(input, formOf(input.file)), input.sources);
}

} // namespace triad::go
