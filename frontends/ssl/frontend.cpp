// The SSL frontend from end to end.
#include "translator.hpp"
#include "triad/frontends/frontends.hpp"

#include <fmt/core.h>

namespace triad::ssl {

ast::Program parse(const ast::FrontendInput& input) {
    if (input.options.width.value_or(wordWidth) != wordWidth) {
        throw Error(fmt::format("an SSL word always has {} bits; leave out -b", wordWidth.bits()));
    }
    ast::Program program(wordWidth);
    Tree tree = preprocess(input);
    if (checkBraces(tree.tokens, input.sources, input.diagnostics)) {
        parseProgram(tree, input);
        const Names names = resolveNames(tree, input, program);
        inferPointers(names, program, input.diagnostics);
        Translator(tree, names, input, program).run();
    }
    return program;
}

std::string listTokens(const ast::FrontendInput& input) {
    return triad::listTokens(preprocess(input).tokens, input.sources);
}

} // namespace triad::ssl
