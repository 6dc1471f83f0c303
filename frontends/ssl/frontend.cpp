// The SSL frontend from end to end. It has three stages, each with a folder:
//
//     syntax/       text to tokens, by way of the preprocessor/, and tokens to a syntax tree
//     check/        what each name stands for, and the type of each expression
//     translate/    the checked tree to the typed AST, with what it needs of the library/
#include "translate/translator.hpp"
#include "triad/frontends/frontends.hpp"

#include <fmt/core.h>

namespace triad::ssl {

ast::Program parse(const ast::FrontendInput& input) {
    if (input.options.width.value_or(wordWidth) != wordWidth) {
        throw Error(fmt::format("an SSL word always has {} bits; leave out -b", wordWidth.bits()));
    }
    ast::Program program(wordWidth);
    Tree tree = preprocess(input);
    if (!checkBraces(tree.tokens, input.sources, input.diagnostics)) {
        return program;
    }
    parseProgram(tree, input);
    program.reserveFor(tree.nodeCount);
    CheckedProgram checked(std::move(tree), input, program.types);
    if (!input.diagnostics.hasErrors()) {
        Translator(checked, input, program).run();
    }
    return program;
}

std::string listTokens(const ast::FrontendInput& input) {
    return triad::listTokens(preprocess(input).tokens, input.sources);
}

} // namespace triad::ssl
