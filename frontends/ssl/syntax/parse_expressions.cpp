// The rules for expressions. Binary operators are parsed by precedence climbing, with C's precedence.
#include "parser.hpp"
#include "refusals.hpp"

#include <array>
#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

/// An operator with a higher precedence binds more tightly.
struct BinaryOperator {
    std::string_view symbol;
    int precedence;
};

constexpr int equalityPrecedence = 6;
constexpr int orderPrecedence = 7;
constexpr int sumPrecedence = 9;

constexpr auto binaryOperators = std::to_array<BinaryOperator>({
    {"*", 10},
    {"/", 10},
    {"%", 10},
    {"+", sumPrecedence},
    {"-", sumPrecedence},
    {"<<", 8},
    {">>", 8},
    {"<", orderPrecedence},
    {"<=", orderPrecedence},
    {">", orderPrecedence},
    {">=", orderPrecedence},
    {"==", equalityPrecedence},
    {"!=", equalityPrecedence},
    {"&", 5},
    {"^", 4},
    {"|", 3},
    {"&&", 2},
    {"||", 1},
});

/// 0 for a token that is no binary operator.
int precedenceOf(const Token& token) {
    // The parser asks about the token after each operand, and that mostly ends the expression.
    if (token.kind != TokenKind::Symbol || token.is(";") || token.is(")") || token.is(",")) {
        return 0;
    }
    for (const BinaryOperator& each : binaryOperators) {
        if (token.is(each.symbol)) {
            return each.precedence;
        }
    }
    return 0;
}

bool isComparison(const Node& node) {
    const int precedence = node.kind == Kind::Binary ? precedenceOf(*node.token) : 0;
    return precedence == equalityPrecedence || precedence == orderPrecedence;
}

bool isAssignment(const Token& token) {
    return token.kind == TokenKind::Symbol && token.text.back() == '=' && precedenceOf(token) == 0;
}

} // namespace

ast::UnaryOperator unaryOperatorOf(const Token& token) {
    if (token.is("-")) {
        return ast::UnaryOperator::Negate;
    }
    return token.is("~") ? ast::UnaryOperator::Complement : ast::UnaryOperator::LogicalNot;
}

const Node* Parser::wholeExpression() {
    const Node* whole = conditional();
    if (!atEnd()) {
        failExpected("an operator");
    }
    return whole;
}

// comma-expression = expression ["," comma-expression]
const Node* Parser::commaExpression(bool standsAlone) {
    const Node* left = expression(standsAlone);
    if (!at(",")) {
        return left;
    }
    const Nesting nesting(*this);
    const Token& comma = advance();
    laterFeature(comma, "the comma operator");
    return make(Kind::Comma, comma, {left, commaExpression(standsAlone)});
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

// conditional = binary ["?" comma-expression ":" conditional]
const Node* Parser::conditional() {
    const Node* test = binary(1);
    if (!at("?")) {
        return test;
    }
    const Nesting nesting(*this);
    const Token& mark = advance();
    laterFeature(mark, "'?:'");
    const Node* whenTrue = commaExpression();
    expect(":", "between the two values of '?'");
    return make(Kind::Conditional, mark, {test, whenTrue, conditional()});
}

/// In version 1.0, which has no `--`, `a--b` subtracts a negated b.
bool Parser::atMinusMinus() const {
    return at("--") && !isInC() && !peek(1).startsLine &&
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
        const bool isLeftBracketed = left == lastBracketed_;
        const Node* right = binary(precedence + 1);
        // `a == 1 & b == 2` means what it seems to, so there is a mistake only if just one side compares.
        if (op.isAnyOf({"&", "|", "^"}) && isComparison(*left) != isComparison(*right)) {
            if (isComparison(*left) ? !isLeftBracketed : right != lastBracketed_) {
                warnOfComparisonUnder(op, isComparison(*left) ? *left : *right);
            }
        }
        left = make(Kind::Binary, op, {left, right});
        if (isComparison(*left) && precedenceOf(peek()) == precedence) {
            const std::string advice = fmt::format("write 'a {} b && b {} c'", op.text, peek().text);
            if (!isInC()) {
                fail(peek().span, "comparisons do not chain", advice);
            }
            diagnostics_.warning(peek().span, "comparisons do not chain: this one compares the 0 or 1 of the first")
                .note(advice);
        }
    }
}

void Parser::warnOfComparisonUnder(const Token& bitwise, const Node& comparison) {
    diagnostics_
        .advisoryWarning(bitwise.span, fmt::format("'{0}' binds more tightly than '{1}', so this '{1}' works on the 0 "
                                                   "or 1 of the comparison",
                                                   comparison.text(), bitwise.text))
        .note(fmt::format("to compare the bits, use brackets: '(a {} b) {} c'", bitwise.text, comparison.text()));
}

// prefix = ("-" | "+" | "!" | "~" | "*" | "&" | "++" | "--") prefix | cast | size-of | postfix
const Node* Parser::prefix() {
    const Nesting nesting(*this);
    if (pendingMinus_ != nullptr) {
        const Token& minus = *std::exchange(pendingMinus_, nullptr);
        return make(Kind::Prefix, minus, {prefix()});
    }
    if (at("(") && startsType(1)) {
        return cast();
    }
    if (peek().kind != TokenKind::Symbol || !peek().isAnyOf({"-", "+", "!", "~", "*", "&", "++", "--"})) {
        return atKeyword("sizeof") ? sizeOf() : postfix(primary());
    }
    const Token& op = advance();
    const Node* operand = prefix();
    const bool isPlace = operand->kind == Kind::Name || operand->kind == Kind::Index || operand->kind == Kind::Member ||
                         operand->kind == Kind::Arrow || operand->kind == Kind::CompoundLiteral ||
                         (operand->kind == Kind::Prefix && operand->token->is("*"));
    if (op.is("--") && !isPlace && !isInC()) {
        return make(Kind::Prefix, partOf(op, 0), {make(Kind::Prefix, partOf(op, 1), {operand})});
    }
    if (!op.is("-") && !op.is("!")) {
        laterFeature(op, fmt::format("the prefix operator '{}'", op.text));
    }
    return make(Kind::Prefix, op, {operand});
}

// cast = "(" typed-name ")" prefix
// compound-literal = "(" typed-name ")" initialiser
const Node* Parser::cast() {
    const Token& bracket = advance();
    const Node* type = typedName(Naming::Forbidden);
    expect(")", "after the type");
    if (at("{")) {
        return postfix(make(Kind::CompoundLiteral, bracket, {type, initialiser()}));
    }
    return make(Kind::Cast, bracket, {type, prefix()});
}

// size-of = "sizeof" ("(" typed-name ")" | prefix)
const Node* Parser::sizeOf() {
    const Token& keyword = advance();
    laterFeature(keyword, "'sizeof'");
    if (!at("(") || !startsType(1)) {
        return make(Kind::SizeOf, keyword, {prefix()});
    }
    const Token& bracket = advance();
    const Node* operand = typedName(Naming::Forbidden);
    expect(")", "after the type");
    if (at("{")) {
        operand = postfix(make(Kind::CompoundLiteral, bracket, {operand, initialiser()}));
    }
    return make(Kind::SizeOf, keyword, {operand});
}

// postfix = (primary | compound-literal) {"[" expression "]" | call | ("." | "->") name | "++" | "--"}
const Node* Parser::postfix(const Node* operand) {
    while (peek().kind == TokenKind::Symbol) {
        const Token& op = peek();
        if (accept("[")) {
            const Node* index = oneValue();
            expect("]", "after the index");
            operand = make(Kind::Index, op, {operand, index});
        } else if (at("++") || (at("--") && !atMinusMinus())) {
            laterFeature(advance(), "'++' and '--'");
            operand = make(Kind::Postfix, op, {operand});
        } else if (accept(".") || accept("->")) {
            operand = make(op.is(".") ? Kind::Member : Kind::Arrow, name("a member's name"), {operand});
        } else if (at("(") && operand->kind != Kind::Number) {
            operand = call(operand);
        } else {
            break;
        }
    }
    return operand;
}

// call = "(" [expression {"," expression}] ")"
const Node* Parser::call(const Node* callee) {
    const Token& bracket = advance();
    Nodes children{callee};
    for (bool more = !at(")"); more; more = accept(",")) {
        children.push_back(expression());
    }
    expect(")", "after the arguments");
    return make(Kind::Call, callee->kind == Kind::Name ? *callee->token : bracket, children);
}

// primary = number | character | string | name | "(" comma-expression ")"
const Node* Parser::primary() {
    const bool isWide = at("L") && !peek(1).followsBlank;
    if (isWide && peek(1).kind == TokenKind::String) {
        refuse(Refused::WideStrings, peek().span, diagnostics_);
        throw SyntaxError();
    }
    if (isWide && peek(1).kind == TokenKind::Character) {
        advance(); // a wide character is an int, as a plain one is
    }
    const Token& token = peek();
    if (token.kind == TokenKind::Number || token.kind == TokenKind::Character) {
        if (token.kind == TokenKind::Character || token.text.find_first_of("xX") == 1) {
            laterFeature(token, "hexadecimal and character literals");
        } else if (token.text.find_first_of("bB") == 1) {
            laterFeature(token, "binary literals");
        } else if (token.text.find_first_of("uUlL") != std::string_view::npos) {
            laterFeature(token, "suffixes on numbers");
        }
        return make(token.kind == TokenKind::Number ? Kind::Number : Kind::Character, advance());
    }
    if (token.kind == TokenKind::String) {
        return string();
    }
    if (at("(")) {
        return bracketed();
    }
    // `typeof` may be one of the program's functions, but then no name follows its brackets.
    const bool isTypeOf = token.is("typeof") && isInC() && peek(3).is(")") && peek(4).isName();
    if ((isTypeOf || token.isAnyOf({"_Generic", "_Alignas", "_Alignof", "__alignof__", "__typeof__", "_Pragma"})) &&
        peek(1).is("(")) {
        refuseOnce(fmt::format("SSL has no '{}'", token.text), token.span, diagnostics_);
        throw SyntaxError();
    }
    if (isInC() && token.is("&&") && peek(1).isName() && previous().isAnyOf({"=", "{", ",", "("})) {
        refuse(Refused::LabelsAsValues, token.span, diagnostics_);
        throw SyntaxError();
    }
    if (!token.isName() || (isReserved(token) && declared_.find(token.text) == nullptr) || startsType(0)) {
        failExpected("a value");
    }
    return make(Kind::Name, advance());
}

// string = string-literal {string-literal}
const Node* Parser::string() {
    if (peek().kind != TokenKind::String) {
        failExpected("a string");
    }
    const Token& first = advance();
    laterFeature(first, "strings");
    Nodes following;
    while (peek().kind == TokenKind::String) {
        following.push_back(make(Kind::String, advance()));
    }
    return make(Kind::String, first, following);
}

const Node* Parser::bracketed() {
    const bool followsPrint = &peek() != tree_.tokens.data() && isSslKeyword(previous(), "print");
    const Token& bracket = advance();
    if (at("{")) {
        refuse(Refused::StatementExpressions, bracket.span, diagnostics_);
        throw SyntaxError();
    }
    const bool castsToPointer = peek(1).is("*") && peek(2).is(")");
    const bool castsToName =
        peek(1).is(")") && !peek(2).startsLine && (peek(2).isName() || peek(2).kind == TokenKind::Number);
    if (peek().isName() && (castsToPointer || castsToName)) {
        failUnknownType();
    }
    const Node* inner = commaExpression();
    if (followsPrint && inner->kind == Kind::Comma && inner != lastBracketed_) {
        // This would print only the last value, and is almost certainly meant as a call. A second pair of brackets
        // says that it is not.
        fail(inner->token->span, "'print' takes one value; write a 'print' for each");
    }
    expect(")", "to close the bracket");
    return lastBracketed_ = inner;
}

} // namespace triad::ssl
