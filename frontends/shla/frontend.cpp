// The shla frontend from end to end.
#include "syntax.hpp"
#include "triad/frontends/frontends.hpp"

namespace triad::shla {
namespace {

Tokens validTokens(const ast::FrontendInput& input) {
    Tokens tokens = lex(input.file);
    rejectInvalid(tokens, input.diagnostics);
    return tokens;
}

} // namespace

ast::Program parse(const ast::FrontendInput& input) {
    Tree tree{validTokens(input)};
    if (!checkBraces(tree.tokens, input.sources, input.diagnostics)) {
        return ast::Program(WordWidth(WordWidth::widest));
    }
    parseProgram(tree, input);
    return translate(tree, input);
}

std::string listTokens(const ast::FrontendInput& input) {
    return triad::listTokens(validTokens(input), input.sources);
}

} // namespace triad::shla
