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

const Node* Parser::enclosedExpression() {
    const HeaderMode mode(*this, false);
    return expression();
}

/// In a script, a line such as `*p = 1` starts a statement, and does not multiply the line before.
bool Parser::atAssignmentThroughPointer() const {
    if (!atNewLineOfScript() || !at("*") || peek(1).followsBlank) {
        return false;
    }
    std::size_t next = 1;
    while (peek(next).is("*") || peek(next).is(".") || peek(next).isAnyOf({"(", "["}) ||
           (peek(next).isName() && !peek(next - 1).isName())) {
        next = peek(next).isAnyOf({"(", "["}) ? afterBrackets(next) : next + 1;
    }
    const Token& after = peek(next);
    return !after.startsLine &&
           (after.isAnyOf({",", "++", "--"}) || (after.text.ends_with('=') && precedenceOf(after) == 0));
}

// expression = unary {operator unary}, by precedence
const Node* Parser::binary(int lowestPrecedence, bool opensStatement) {
    const Node* left = unary();
    while (true) {
        // The guide's grammar has no `--`: there `a--b` subtracts a negated b.
        const bool isSplit = isScript() && !opensStatement && at("--") && !peek(1).isAnyOf({";", "{", "}"});
        const int precedence = isSplit ? sumPrecedence : precedenceOf(peek());
        if (precedence < lowestPrecedence || (!isInHeader_ && atAssignmentThroughPointer())) {
            if (at("?")) {
                fail(peek().span, "Go has no '?:'", "choose between the two values with an 'if'");
            }
            return left;
        }
        const Token& written = advance();
        const Token& op = isSplit ? partOf(written, 0) : written;
        pendingMinus_ = isSplit ? &partOf(written, 1) : nullptr;
        left = make(Kind::Binary, op, {left, binary(precedence + 1, false)});
    }
}

// unary = ("+" | "-" | "!" | "^" | "*" | "&" | "<-") unary | primary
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
    if (op.is("~")) {
        fail(op.span, "Go inverts bits with '^', not '~'");
    }
    if (!op.isAnyOf({"+", "-", "!", "^", "*", "&", "<-"})) {
        return primary();
    }
    advance();
    return make(op.is("<-") ? Kind::Receive : Kind::Unary, op, {unary()});
}

// primary = operand {"." name | "." "(" (type | "type") ")" | call | index-or-slice | literal}
const Node* Parser::primary() {
    for (const Node* value = operand();;) {
        if (peek().kind != TokenKind::Symbol) {
            return value;
        }
        if (at(".") && peek(1).is("(")) {
            advance();
            const Token& bracket = advance();
            const Node* asserted = accept("type") ? nullptr : type();
            expect(")", "after the type");
            value = make(Kind::Assertion, bracket, {value, asserted});
        } else if (accept(".")) {
            value = make(Kind::Selector, *name("a name after '.'")->token, {value});
        } else if (at("(")) {
            value = call(value);
        } else if (at("[")) {
            value = indexOrSlice(value);
        } else if (at("{") && mayStartLiteral(*value)) {
            value = literal(value);
        } else {
            return value;
        }
    }
}

/// In a script a block may follow any statement, so there the name has to be that of a type.
bool Parser::mayStartLiteral(const Node& literalType) const {
    switch (literalType.kind) {
    case Kind::Name:
        return !isInHeader_ && (!isScript() || typesOfScript_.contains(literalType.text()));
    case Kind::Selector:
        return !isInHeader_ && literalType[0].kind == Kind::Name && !(isScript() && peek().followsBlank);
    case Kind::Index:
        return !isInHeader_ && !isScript();
    case Kind::ArrayType:
    case Kind::SliceType:
    case Kind::MapType:
    case Kind::StructType:
        return true;
    default:
        return false;
    }
}

// operand = number | rune | string | name | "(" expression ")" | "func" signature [block] | type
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
        const Node* inner = enclosedExpression();
        expect(")", "to close the bracket");
        return make(Kind::Bracketed, token, {inner});
    }
    if (!atType()) {
        rejectHabit("");
        failExpected("a value", at("{") ? "a list of values follows its type, as in '[]int{1, 2, 3}'" : "");
    }
    const Node* written = type();
    if (written->kind == Kind::FunctionType && at("{")) {
        return make(Kind::FunctionLiteral, token, {written, block("")});
    }
    return written;
}

// call = "(" [expression-list ["..."] [","]] ")"
const Node* Parser::call(const Node* callee) {
    const Token& bracket = advance();
    Nodes children{callee};
    for (bool more = true; more && !at(")"); more = accept(",") && children.back()->kind != Kind::Spread) {
        const Node* argument = enclosedExpression();
        const Token& dots = peek();
        children.push_back(accept("...") ? make(Kind::Spread, dots, {argument}) : argument);
    }
    expect(")", "after the arguments");
    return make(Kind::Call, bracket, children);
}

// index-or-slice = "[" expression {"," expression} "]" | "[" [expression] ":" [expression [":" expression]] "]"
const Node* Parser::indexOrSlice(const Node* whole) {
    const Token& bracket = advance();
    Nodes children{whole, at(":") ? nullptr : enclosedExpression()};
    if (!accept(":")) {
        while (accept(",") && !at("]")) {
            children.push_back(enclosedExpression());
        }
        expect("]", "after the index");
        return make(Kind::Index, bracket, children);
    }
    children.push_back(at("]") ? nullptr : enclosedExpression());
    children.push_back(accept(":") ? enclosedExpression() : nullptr);
    expect("]", "after the indexes");
    return make(Kind::Slice, bracket, children);
}

// literal = "{" [element {"," element} [","]] "}";  element = [expression ":"] (expression | literal)
const Node* Parser::literal(const Node* literalType) {
    const Nesting nesting(*this);
    const Token& brace = advance();
    const auto value = [&] { return at("{") ? literal(nullptr) : enclosedExpression(); };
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
