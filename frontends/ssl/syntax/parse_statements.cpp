// The rules for statements.
#include "parser.hpp"
#include "refusals.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {

bool Parser::atLaterKeyword(std::string_view word) const {
    return at(word) && (isInC() || !keywordsUsedAsNames_.contains(word) || peek(1).is("{"));
}

// statement = block | if | while | for | do | switch | labelled | simple-statement
const Node* Parser::statement() {
    const Nesting nesting(*this);
    const Token& start = peek();
    if (at("{")) {
        return block("");
    }
    if (at("if")) {
        return ifStatement();
    }
    if (accept("while")) {
        const Node* test = condition(start);
        return make(Kind::For, start, {nullptr, test, nullptr, body()});
    }
    if (at("for")) {
        return forStatement();
    }
    if (isInC() && atCase()) {
        return caseStatement();
    }
    if (atLabel()) {
        return labelled();
    }
    if (atLaterKeyword("do")) {
        return doStatement();
    }
    if (atSwitch()) {
        return switchStatement();
    }
    if (at("else")) {
        fail(start.span, "this 'else' has no 'if' before it",
             "an 'if' has just one statement or block before its 'else', and no ';' follows the '}'");
    }
    if (isSslKeyword(peek(), "func")) {
        fail(start.span, "a function cannot be defined inside another");
    }
    return simpleStatement();
}

bool Parser::atLabel() const {
    return peek().isName() && peek(1).is(":") && (isInC() || !isReserved(peek())) && !atCase() && !at("do");
}

// labelled = name ":" [statement]
const Node* Parser::labelled() {
    const Token& label = advance();
    laterFeature(label, "'goto' and labels");
    advance();
    const bool hasStatement = !atEnd() && !at("}") && (isInC() || !atCase()) && !atFunction();
    return make(Kind::Labelled, label, {hasStatement ? statement() : nullptr});
}

// goto = "goto" name
const Node* Parser::gotoStatement() {
    const Token& keyword = advance();
    laterFeature(keyword, "'goto' and labels");
    const Node* label = make(Kind::LabelName, name("the name of a label"));
    return make(Kind::Goto, keyword, {label});
}

// simple-statement = [declaration | "print" expression | "return" [expression] | "break" | "continue" | goto
//                    | assembly | comma-expression] ";"
const Node* Parser::simpleStatement() {
    const Token& start = peek();
    if (accept(";")) {
        return make(Kind::Block, start);
    }
    if (atDeclaration()) {
        return finished(declaration());
    }
    if (atKeyword("asm")) {
        return finished(assembly());
    }
    if (isSslKeyword(start, "print")) {
        advance();
        return finished(make(Kind::Print, start, {expression()}));
    }
    if (accept("return")) {
        return finished(make(Kind::Return, start, {at(";") || at("}") ? nullptr : oneValue()}));
    }
    if (atLaterKeyword("break") || atLaterKeyword("continue")) {
        laterFeature(advance(), "'break' and 'continue'");
        return finished(make(start.is("break") ? Kind::Break : Kind::Continue, start));
    }
    if (at("goto") && (peek(1).isName() || peek(1).kind == TokenKind::Number)) {
        return finished(gotoStatement());
    }
    if (isInC() && at("goto") && peek(1).is("*")) {
        refuse(Refused::LabelsAsValues, start.span, diagnostics_);
        throw SyntaxError();
    }
    rejectForeignDeclaration();
    const Node* value = commaExpression(true);
    if (value->kind == Kind::Call && at("{")) {
        NearestName nearest(start.text);
        for (const char* keyword : {"if", "while", "switch"}) {
            nearest.consider(keyword);
        }
        const std::string hint =
            start.isAnyOf({"elif", "elseif", "elsif"}) ? "; write 'else if'" : nearest.suggestion();
        fail(start.span, fmt::format("'{}' is not a keyword{}", start.text,
                                     hint.empty() ? "; a function starts with 'func', or with its result type" : hint));
    }
    return finished(make(Kind::Evaluate, start, {value}));
}

const Node* Parser::finished(const Node* statement) {
    if (statement->kind == Kind::Print && at(",")) {
        fail(peek().span, "'print' takes one value; write a 'print' for each");
    }
    expectSemicolon(statement->kind == Kind::Declaration ? "after the declaration" : "after the statement");
    return statement;
}

// block = "{" {statement | case-label} "}"
//
// In a `func`, only the block of a switch itself takes case labels, and blocks make no scopes.
const Node* Parser::block(std::string_view where, bool takesCases) {
    std::optional<Scope> scope;
    if (isInC()) {
        scope.emplace(*this, Form::C);
    }
    const Token& brace = expect("{", where);
    Nodes statements;
    while (!atEnd() && !accept("}")) {
        const bool isCase = (takesCases || isInC()) && atCase();
        parseOrSkip(statements, at("for"), false, [&] { return isCase ? caseLabel() : statement(); });
    }
    return make(Kind::Block, brace, statements);
}

const Node* Parser::body() {
    if (!at("{")) {
        laterFeature(peek(), "a body without braces");
    }
    if (at(";") && peek(1).is("{")) {
        diagnostics_.warning(peek().span, "this ';' is the whole body, so the block after it always runs once")
            .note("remove the ';'");
    }
    return statement();
}

// condition = "(" comma-expression ")"
const Node* Parser::condition(const Token& keyword) {
    if (!accept("(")) {
        fail(peek().span, fmt::format("the condition of '{0}' needs brackets: '{0} (...)'", keyword.text));
    }
    const bool hasExtraBrackets = at("(");
    const Node* test = commaExpression();
    if (test->kind == Kind::Assign && test->token->is("=") && !hasExtraBrackets) {
        diagnostics_.warning(test->token->span, "this assigns; to compare, write '=='")
            .note("if the assignment is meant, put it in brackets of its own");
    }
    expect(")", "after the condition");
    return test;
}

// if = "if" condition statement ["else" statement]
const Node* Parser::ifStatement() {
    if (++chainLength_ >= limits::treeHeight) {
        failTooHigh(peek().span);
    }
    const Token& keyword = advance();
    const Node* test = condition(keyword);
    warnOfEmptyIf();
    Nodes parts{test, body(), nullptr};
    if (accept("else")) {
        if (at("if")) {
            laterFeature(peek(), "'else if'");
        }
        parts[2] = at("if") ? ifStatement() : body();
    }
    --chainLength_;
    return make(Kind::If, keyword, parts);
}

/// A ';' that stands apart from the condition is deliberate, or what is left of an empty macro. One before an 'else'
/// is an idiom, and body() warns of one before a block.
void Parser::warnOfEmptyIf() {
    const Span bracket = previous().span;
    const bool followsAtOnce =
        !peek().startsLine && peek().span.begin >= bracket.end && peek().span.begin <= bracket.end + 1;
    if (at(";") && followsAtOnce && !peek(1).isAnyOf({"else", "{"})) {
        diagnostics_.advisoryWarning(peek().span, "this ';' is the whole body of the 'if', so what follows always runs")
            .note("remove the ';'");
    }
}

// for = "for" "(" [declaration | comma-expression] ";" [comma-expression] ";" [comma-expression] ")" statement
const Node* Parser::forStatement() {
    std::optional<Scope> scope;
    if (isInC()) {
        scope.emplace(*this, Form::C);
    }
    const Token& keyword = advance();
    const auto clause = [&](std::string_view closing) -> const Node* {
        const Token& start = peek();
        return at(closing) ? nullptr : make(Kind::Evaluate, start, {commaExpression(true)});
    };
    // In `for (i = 0, i < 9, i++)` the commas are operators, so the bracket comes too early.
    const auto endClause = [&](const Node* expression, std::string_view where) {
        const bool hasComma = expression != nullptr && expression->kind == Kind::Comma;
        if (at(",") || (hasComma && at(")"))) {
            fail(hasComma ? expression->token->span : peek().span, "the three clauses of 'for' are separated by ';'");
        }
        expect(";", where);
    };
    expect("(", "after 'for'");
    const Node* first = atDeclaration() ? declaration() : clause(";");
    endClause(first != nullptr ? first->children[0] : nullptr, "after the first clause of 'for'");
    const Node* test = at(";") ? nullptr : commaExpression();
    endClause(test, "after the condition of 'for'");
    const Node* step = clause(")");
    expect(")", "after the last clause of 'for'");
    return make(Kind::For, keyword, {first, test, step, body()});
}

// do = "do" statement "while" condition ";"
const Node* Parser::doStatement() {
    const Token& keyword = advance();
    laterFeature(keyword, "'do'");
    const Node* repeated = statement();
    return finished(make(Kind::DoWhile, keyword, {repeated, condition(expect("while", "after the body of 'do'"))}));
}

/// A call of a function named `switch` has no block after it.
bool Parser::atSwitch() const {
    if (!at("switch") || !peek(1).is("(") || isInC()) {
        return at("switch") && (peek(1).isName() || isInC());
    }
    std::size_t ahead = 2;
    while (peek(ahead).kind != TokenKind::End && !peek(ahead).isAnyOf({";", "{"})) {
        ++ahead;
    }
    return peek(ahead).is("{");
}

bool Parser::atCase() const {
    return (at("case") || at("default")) && !peek(1).is("=");
}

// switch = "switch" condition statement
const Node* Parser::switchStatement() {
    const Token& keyword = advance();
    laterFeature(keyword, "'switch'");
    const Node* value = condition(keyword);
    if (isInC()) {
        return make(Kind::Switch, keyword, {value, statement()});
    }
    if (at("{") && !peek(1).isAnyOf({"case", "default", "}"})) {
        advance();
        failExpected("'case' or 'default'");
    }
    return make(Kind::Switch, keyword, {value, block("to open the switch", true)});
}

// case-label = ("case" conditional | "default") ":"
const Node* Parser::caseLabel() {
    const Token& keyword = advance();
    const Node* value = keyword.is("case") ? conditional() : nullptr;
    if (at("...")) {
        refuse(Refused::Ranges, peek().span, diagnostics_);
        throw SyntaxError();
    }
    expect(":", "after the label");
    return make(Kind::Case, keyword, {value});
}

/// A case label where just one statement can stand, as in `switch (x) case 1: f();`.
const Node* Parser::caseStatement() {
    const Token& start = peek();
    const Node* label = caseLabel();
    return make(Kind::Block, start, {label, statement()});
}

} // namespace triad::ssl
