// The rules for expressions.
#include "parser.hpp"

#include <fmt/core.h>
#include <utility>

namespace triad::go {
namespace {

constexpr int sumPrecedence = 4;

/// 0 for a token that is no binary operator.
int precedenceOf(const Token& token) {
    if (token.kind != TokenKind::Symbol) {
        return 0;
    }
    if (token.text.size() == 1) {
        const char symbol = token.text[0];
        if (symbol == '*' || symbol == '/' || symbol == '%' || symbol == '&') {
            return 5;
        }
        if (symbol == '+' || symbol == '-' || symbol == '|' || symbol == '^') {
            return sumPrecedence;
        }
        return symbol == '<' || symbol == '>' ? 3 : 0;
    }
    if (token.isAnyOf({"==", "!=", "<=", ">="})) {
        return 3;
    }
    return token.isAnyOf({"<<", ">>", "&^"}) ? 5 : token.is("&&") ? 2 : token.is("||") ? 1 : 0;
}

} // namespace

// expression-list = expression {"," expression}
const Node* Parser::expressionList() {
    const Token& start = peek();
    Nodes values;
    do {
        values.push_back(expression());
    } while (accept(","));
    return make(Kind::List, start, values);
}

// expression = unary {operator unary}, by precedence
const Node* Parser::binary(int lowestPrecedence, bool opensStatement) {
    const Node* left = unary();
    while (true) {
        // The guide's grammar has no `--`: there `a--b` subtracts a negated b.
        const bool isSplit = isScript() && !opensStatement && at("--") && !peek(1).isAnyOf({";", "{", "}"});
        const int precedence = isSplit ? sumPrecedence : precedenceOf(peek());
        if (precedence < lowestPrecedence) {
            if (at("?")) {
                fail(peek().span, "Go has no '?:'", "choose between the two values with an 'if'");
            }
            if (at("<-")) {
                refuse(peek().span, "a channel",
                       "to compare with a negative number, put a blank between '<' and '-'; to assign, write '='");
            }
            return left;
        }
        const Token& written = advance();
        const Token& op = isSplit ? partOf(written, 0) : written;
        pendingMinus_ = isSplit ? &partOf(written, 1) : nullptr;
        left = make(Kind::Binary, op, {left, binary(precedence + 1, false)});
    }
}

// unary = ("+" | "-" | "!" | "^") unary | primary
const Node* Parser::unary() {
    const Nesting nesting(*this);
    if (pendingMinus_ != nullptr) {
        const Token& minus = *std::exchange(pendingMinus_, nullptr);
        return make(Kind::Unary, minus, {unary()});
    }
    const Token& op = peek();
    if (op.kind != TokenKind::Symbol) {
        return primary();
    }
    if (isScript() && accept("--")) {
        return make(Kind::Unary, partOf(op, 0), {make(Kind::Unary, partOf(op, 1), {unary()})});
    }
    if (op.isAnyOf({"*", "&", "<-"})) {
        refuse(op.span, op.is("<-") ? "a channel" : "a pointer");
    }
    if (op.is("~")) {
        fail(op.span, "Go inverts bits with '^', not '~'");
    }
    if (!op.isAnyOf({"+", "-", "!", "^"})) {
        return primary();
    }
    advance();
    return make(Kind::Unary, op, {unary()});
}

// primary = operand {"." name | call | index}
const Node* Parser::primary() {
    for (const Node* value = operand();;) {
        if (accept(".")) {
            if (at("(")) {
                refuse(peek().span, "a type assertion");
            }
            value = make(Kind::Selector, *name("a name after '.'")->token, {value});
        } else if (at("(")) {
            value = call(value);
        } else if (at("[")) {
            value = index(value);
        } else {
            return value;
        }
    }
}

// operand = number | rune | string | name | array-type literal | "(" expression ")"
const Node* Parser::operand() {
    const Token& token = peek();
    if (isIdentifier(token)) {
        return make(Kind::Name, advance());
    }
    if (token.kind == TokenKind::Number || token.kind == TokenKind::Character || token.kind == TokenKind::String) {
        return make(token.kind == TokenKind::Number   ? Kind::Number
                    : token.kind == TokenKind::String ? Kind::String
                                                      : Kind::Rune,
                    advance());
    }
    if (accept("(")) {
        const Node* inner = expression();
        expect(")", "to close the bracket");
        return make(Kind::Bracketed, token, {inner});
    }
    if (at("func")) {
        refuse(token.span, "a function literal");
    }
    if (token.isAnyOf({"[", "map", "chan", "struct", "interface"})) {
        const Node* literalType = type();
        if (at("(")) {
            refuse(literalType->span, "a conversion to an array");
        }
        return literal(literalType);
    }
    failExpected("a value", at("{") ? "an array's values follow its type, as in '[3]int{1, 2, 3}'" : "");
}

// call = "(" [expression-list [","]] ")"
const Node* Parser::call(const Node* callee) {
    const Token& bracket = advance();
    if (callee->token->isAnyOf({"make", "new"}) && at("[")) {
        refuse(callee->span, fmt::format("'{}'", callee->text()), "declare an array, as in 'var a [10]int'");
    }
    Nodes children{callee};
    for (bool more = true; more && !at(")"); more = accept(",")) {
        children.push_back(expression());
    }
    if (at("...")) {
        refuse(peek().span, "'...' in a call");
    }
    expect(")", "after the arguments");
    return make(Kind::Call, bracket, children);
}

// index = "[" expression "]"
const Node* Parser::index(const Node* array) {
    const Token& bracket = advance();
    const Node* position = at(":") ? nullptr : expression();
    if (at(":")) {
        refuse(peek().span, "a slice");
    }
    expect("]", "after the index");
    return make(Kind::Index, bracket, {array, position});
}

// literal = "{" [element {"," element} [","]] "}";  element = [expression ":"] (expression | literal)
const Node* Parser::literal(const Node* literalType) {
    const Nesting nesting(*this);
    const Token& brace = expect("{", "and the array's values after its type");
    const auto value = [&] { return at("{") ? literal(nullptr) : expression(); };
    Nodes children{literalType};
    for (bool more = true; more && !at("}"); more = accept(",")) {
        const Node* element = value();
        const Token& colon = peek();
        children.push_back(accept(":") ? make(Kind::KeyedValue, colon, {element, value()}) : element);
    }
    if (at(";")) {
        fail(peek().span, "expected ',' after the value", "every line of a list ends in a comma, the last one too");
    }
    expect("}", "after the values");
    return make(Kind::Literal, brace, children);
}

} // namespace triad::go
