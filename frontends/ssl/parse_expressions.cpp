// The rules for expressions, with C's precedence.
#include "parser.hpp"
#include "triad/ast/operators.hpp"

#include <array>
#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

constexpr int equalityPrecedence = 6;
constexpr int orderPrecedence = 7;
constexpr int sumPrecedence = 9;

/// 0 for a token that is no binary operator.
int precedenceOf(const Token& token) {
    // In the order of ast::BinaryOperator.
    constexpr std::array precedences = {9, 9, 10, 10, 10, 5, 3, 4, 8, 8, 8, 6, 6, 7, 7, 7, 7, 2, 1};
    const auto op = token.kind == TokenKind::Symbol ? ast::findOperator(token.text) : std::nullopt;
    return op ? precedences[static_cast<std::size_t>(*op)] : 0;
}

bool isAssignment(const Token& token) {
    return token.kind == TokenKind::Symbol && token.text.back() == '=' && precedenceOf(token) == 0;
}

} // namespace

const Node* Parser::wholeExpression() {
    const Node* whole = conditional();
    if (!atEnd()) {
        failExpected("an operator");
    }
    return whole;
}

// expression = conditional [("=" | "+=" | "-=" | ...) expression]
const Node* Parser::expression(bool standsAlone) {
    const Node* left = conditional();
    if (!isAssignment(peek())) {
        return left;
    }
    const Nesting nesting(*this);
    const Token& op = advance();
    if (!op.is("=") || !standsAlone) {
        laterFeature(op, op.is("=") ? "assignment inside an expression" : "compound assignment");
    }
    return make(Kind::Assign, op, {left, expression()});
}

// conditional = binary ["?" expression ":" conditional]
const Node* Parser::conditional() {
    const Node* test = binary(1);
    if (!at("?")) {
        return test;
    }
    const Nesting nesting(*this);
    const Token& mark = advance();
    laterFeature(mark, "'?:'");
    const Node* whenTrue = expression();
    expect(":", "between the two values of '?'");
    return make(Kind::Conditional, mark, {test, whenTrue, conditional()});
}

/// In version 1.0, which has no `--`, `a--b` subtracts a negated b.
bool Parser::atMinusMinus() const {
    return at("--") && !peek(1).startsLine &&
           (peek(1).isName() || peek(1).kind == TokenKind::Number || peek(1).isAnyOf({"(", "!"}));
}

// binary = prefix {operator prefix}, by precedence; comparisons of one precedence do not chain
const Node* Parser::binary(int lowestPrecedence) {
    const Node* left = prefix();
    while (true) {
        const bool isSplit = atMinusMinus();
        const int precedence = isSplit ? sumPrecedence : precedenceOf(peek());
        if (precedence < lowestPrecedence) {
            return left;
        }
        const Token& written = advance();
        const Token& op = isSplit ? partOf(written, 0) : written;
        pendingMinus_ = isSplit ? &partOf(written, 1) : nullptr;
        if (op.isAnyOf({"/", "%", "&", "|", "^", "<<", ">>"})) {
            laterFeature(op, fmt::format("the operator '{}'", op.text));
        }
        left = make(Kind::Binary, op, {left, binary(precedence + 1)});
        if ((precedence == equalityPrecedence || precedence == orderPrecedence) && precedenceOf(peek()) == precedence) {
            fail(peek().span, "comparisons do not chain",
                 fmt::format("write 'a {} b && b {} c'", op.text, peek().text));
        }
    }
}

// prefix = ("-" | "+" | "!" | "~" | "*" | "&" | "++" | "--") prefix | postfix
const Node* Parser::prefix() {
    const Nesting nesting(*this);
    if (pendingMinus_ != nullptr) {
        const Token& minus = *std::exchange(pendingMinus_, nullptr);
        return make(Kind::Prefix, minus, {prefix()});
    }
    if (peek().kind != TokenKind::Symbol || !peek().isAnyOf({"-", "+", "!", "~", "*", "&", "++", "--"})) {
        return postfix();
    }
    const Token& op = advance();
    const Node* operand = prefix();
    const bool isPlace = operand->kind == Kind::Name || operand->kind == Kind::Index ||
                         (operand->kind == Kind::Prefix && operand->token->is("*"));
    if (op.is("--") && !isPlace) {
        return make(Kind::Prefix, partOf(op, 0), {make(Kind::Prefix, partOf(op, 1), {operand})});
    }
    if (!op.is("-") && !op.is("!")) {
        laterFeature(op, fmt::format("the prefix operator '{}'", op.text));
    }
    return make(Kind::Prefix, op, {operand});
}

// postfix = primary {"[" expression "]" | "++" | "--"}
const Node* Parser::postfix() {
    for (const Node* operand = primary();;) {
        const Token& op = peek();
        if (accept("[")) {
            const Node* index = expression();
            expect("]", "after the index");
            operand = make(Kind::Index, op, {operand, index});
        } else if (at("++") || (at("--") && !atMinusMinus())) {
            laterFeature(advance(), "'++' and '--'");
            operand = make(Kind::Postfix, op, {operand});
        } else if (at(".")) {
            fail(op.span, "SSL has no structs, so '.' means nothing");
        } else {
            return operand;
        }
    }
}

// primary = number | character | string {string} | name | call | "(" expression ")"
const Node* Parser::primary() {
    const Token& token = peek();
    if (token.kind == TokenKind::Number || token.kind == TokenKind::Character) {
        if (token.kind == TokenKind::Character || token.text.find_first_of("xX") == 1) {
            laterFeature(token, "hexadecimal and character literals");
        }
        return make(token.kind == TokenKind::Number ? Kind::Number : Kind::Character, advance());
    }
    if (token.kind == TokenKind::String) {
        laterFeature(advance(), "strings");
        Nodes following;
        while (peek().kind == TokenKind::String) {
            following.push_back(make(Kind::String, advance()));
        }
        return make(Kind::String, token, following);
    }
    if (accept("(")) {
        if (peek().isAnyOf({"int", "char"}) && peek(1).is("*") && peek(2).is(")")) {
            fail(token.span, "SSL has no casts", "assign the value to a pointer variable, and use that");
        }
        const Node* inner = expression();
        if (at(",")) {
            fail(peek().span, "brackets hold one value", "'print' takes one value, and SSL has no comma operator");
        }
        expect(")", "to close the bracket");
        return inner;
    }
    if (!token.isName() || isReserved(token)) {
        failExpected("a value");
    }
    return peek(1).is("(") ? call() : make(Kind::Name, advance());
}

// call = name "(" [expression {"," expression}] ")"
const Node* Parser::call() {
    const Token& callee = advance();
    advance();
    Nodes arguments;
    for (bool more = !at(")"); more; more = accept(",")) {
        arguments.push_back(expression());
    }
    expect(")", "after the arguments");
    return make(Kind::Call, callee, arguments);
}

} // namespace triad::ssl
