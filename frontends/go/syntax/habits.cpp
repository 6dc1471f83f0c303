// Explains what another language would write here. It is asked only once the parser has found a mistake, so it cannot
// refuse a valid program.
#include "parser.hpp"

#include <fmt/core.h>

namespace triad::go {

const Token& Parser::expect(std::string_view symbol, std::string_view where) {
    if (!at(symbol)) {
        rejectHabit(symbol);
    }
    return TreeParser::expect(symbol, where);
}

/// `expected` is the symbol that should have come next, or is empty for a value.
void Parser::rejectHabit(std::string_view expected) {
    const Token& next = peek();
    const Token& last = &next == &first_ ? next : (&next)[-1];
    if ((last.is("-") && next.is(">")) || (next.is("-") && peek(1).is(">"))) {
        fail(next.span, "Go has no '->'",
             expected == "{" ? "the result's type follows the brackets, as in 'func f() int'"
                             : "'.' also goes through a pointer");
    }
    if (expected == ";" && next.isAnyOf({"++", "--"})) {
        fail(next.span, fmt::format("'{}' is a statement of its own, and has no value", next.text));
    }
    if (expected == ";" && last.is("}") && next.isAnyOf({"catch", "except", "finally"})) {
        fail(next.span, fmt::format("Go has no '{}'", next.text),
             "a function returns an error; only 'recover' stops a panic");
    }
    if (expected == ";" && last.is("}") && next.is("{")) {
        fail(next.span, "expected the end of the statement, but found '{'",
             "before the block of an 'if', 'for' or 'switch', a literal needs brackets: '(T{...})'");
    }
    if (expected == ";" && next.is(",") && last.kind == TokenKind::String && peek(1).kind == TokenKind::String) {
        fail(next.span, "imports are not separated by commas", "give each a line of its own");
    }
    if (expected == "{" && next.is("in")) {
        fail(next.span, "Go has no 'in'", fmt::format("write 'for _, {} := range {}'", last.text, peek(1).text));
    }
    if (expected == "{" && next.is(",")) {
        fail(next.span, "expected '{', but found ','", "several results go in brackets, as in 'func f() (int, error)'");
    }
    if (expected == "]" && next.is(",")) {
        fail(next.span, "expected ']', but found ','", "a list of values follows its type, as in '[]int{1, 2, 3}'");
    }
    if (expected == "}" && next.is("=") && last.isName()) {
        fail(next.span, fmt::format("in a literal, a field is given as '{}: value'", last.text));
    }
    if (last.is(")") && &last != &first_ && (next.isName() || next.kind == TokenKind::Number) &&
        (&last)[-1].isAnyOf({"int", "float64", "string", "byte", "rune", "int64"})) {
        fail(next.span, fmt::format("a conversion is written like a call: '{}({})'", (&last)[-1].text, next.text));
    }
    if (expected.empty() && next.is(".") && next.startsLine) {
        fail(next.span, "a line cannot start with '.'", "put the '.' at the end of the line before");
    }
}

} // namespace triad::go
