// The rules for `if`, `for`, `switch` and `select`.
#include "parser.hpp"

#include <fmt/core.h>

namespace triad::go {

const Node* Parser::clause(bool mayRange) {
    const HeaderMode mode(*this, true);
    return simpleStatement(true, mayRange);
}

/// A line end before the block is not the end of a clause, but a mistake that block() explains.
bool Parser::acceptClauseEnd() {
    return !(peek(1).is("{") && peek(1).startsLine && peek().span.begin == peek().span.end) && accept(";");
}

const Node* Parser::conditionOf(const Node* statement, const Token& keyword) {
    if (statement == nullptr) {
        fail(peek().span, fmt::format("'{}' needs a condition", keyword.text));
    }
    if (keyword.is("for") && statement->token->is(":=")) {
        const bool lacksRange = at("{") && (*statement)[1].size() == 1;
        fail(statement->token->span,
             lacksRange ? "this loop needs 'range' after ':=', or a condition and a step"
                        : "the clauses of 'for' are separated by ';'",
             lacksRange ? "write 'for i, v := range list'" : "write 'for i := 0; i < n; i++'");
    }
    if (statement->kind != Kind::Evaluate) {
        fail(statement->token->span, "an assignment is not a condition",
             statement->token->is("=") ? "to compare, write '=='" : "");
    }
    return statement->children[0];
}

// if = "if" [simple-statement ";"] expression block ["else" (if | block)]
const Node* Parser::ifStatement() {
    if (++chainLength_ >= limits::treeHeight) {
        failTooHigh(peek().span);
    }
    const Token& keyword = advance();
    const Node* first = at(";") || at("{") ? nullptr : clause();
    const bool hasFirst =
        (first == nullptr || first->kind != Kind::Evaluate || !peek(1).startsLine) && acceptClauseEnd();
    const Node* condition = conditionOf(!hasFirst ? first : at("{") ? nullptr : clause(), keyword);
    Nodes parts{hasFirst ? first : nullptr, condition, block("after the condition; a branch always has braces"),
                nullptr};
    if (at(";") && peek(1).is("else")) {
        diagnostics_.error(peek(1).span, "'else' must be on the same line as the '}' before it")
            .note("write '} else {'");
        advance();
    }
    if (peek().isAnyOf({"elif", "elsif", "elseif"}) && !isScript()) {
        diagnostics_.error(peek().span, fmt::format("'{}' is not a keyword; write '}} else if'", peek().text));
        parts[3] = ifStatement();
    } else if (accept("else")) {
        parts[3] = at("if") ? ifStatement() : block("or 'if' after 'else'");
    }
    --chainLength_;
    return make(Kind::If, keyword, parts);
}

// for = "for" [expression | [simple-statement] ";" [expression] ";" [simple-statement] | range] block
// range = [expression-list ("=" | ":=")] "range" expression
const Node* Parser::forStatement() {
    const Token& keyword = advance();
    if (at("range") && !keywordsUsedAsNames_.contains("range")) {
        return rangeStatement(peek(), nullptr);
    }
    if (at("(") &&
        (peek(2).isAnyOf({":=", "="}) || peek(1).isAnyOf({"var", ";"}) || (peek(1).is("int") && peek(2).isName()))) {
        fail(peek().span, "the clauses of 'for' take no brackets", "write 'for i := 0; i < n; i++ { ... }'");
    }
    if (at("var") || (at("int") && peek(1).isName())) {
        fail(peek().span,
             fmt::format("a loop's variable is declared with ':=', as in 'for {} := 0; ...'", peek(1).text));
    }
    const Node* first = at(";") || at("{") ? nullptr : clause(true);
    if (first != nullptr && first->kind == Kind::Range) {
        return first;
    }
    if (!acceptClauseEnd()) {
        const Node* condition = first != nullptr ? conditionOf(first, keyword) : nullptr;
        return make(Kind::For, keyword, {nullptr, condition, nullptr, block("after the condition")});
    }
    const Node* condition = at(";") ? nullptr : conditionOf(clause(), keyword);
    expect(";", "after the condition of 'for'");
    const Node* last = at("{") ? nullptr : clause();
    if (last != nullptr && last->token->is(":=")) {
        fail(last->token->span, "the last clause of 'for' cannot declare a variable; write '='");
    }
    return make(Kind::For, keyword, {first, condition, last, block("after the clauses of 'for'")});
}

const Node* Parser::rangeStatement(const Token& mark, const Node* places) {
    const HeaderMode mode(*this, true);
    advance();
    return make(Kind::Range, mark, {places, expression(), block("after the range")});
}

// switch = "switch" [simple-statement ";"] [expression | guard] cases
const Node* Parser::switchStatement() {
    const Token& keyword = advance();
    const Node* first = at(";") || at("{") ? nullptr : clause();
    const bool hasFirst = accept(";");
    const Node* tag = !hasFirst ? first : at("{") ? nullptr : clause();
    const Node* guard = guardOf(tag);
    Nodes children{hasFirst ? first : nullptr, guard != nullptr || tag == nullptr ? guard : conditionOf(tag, keyword)};
    addCases(children, false);
    return make(guard != nullptr ? Kind::TypeSwitch : Kind::Switch, keyword, children);
}

// guard = [name ":="] primary "." "(" "type" ")"
//
// It has been parsed as a statement. This returns null for any other.
const Node* Parser::guardOf(const Node* statement) {
    if (statement == nullptr || (statement->kind != Kind::Evaluate && !statement->token->is(":="))) {
        return nullptr;
    }
    const Node& parts = *statement;
    const bool declares = parts.kind == Kind::Assign;
    const Node& tested = declares ? parts[1][0] : parts[0];
    const bool hasOneName =
        !declares || (parts[0].size() == 1 && parts[1].size() == 1 && parts[0][0].kind == Kind::Name);
    if (tested.kind != Kind::Assertion || tested.has(1) || !hasOneName) {
        return nullptr;
    }
    return make(Kind::Guard, *parts.token, {declares ? &parts[0][0] : nullptr, &tested[0]});
}

// cases = "{" {("case" (expression-list | simple-statement) | "default") ":" statement-list} "}"
void Parser::addCases(Nodes& cases, bool isSelect) {
    const HeaderMode mode(*this, false);
    expect("{", "to open the cases");
    while (!accept("}")) {
        if (!at("case") && !at("default")) {
            failExpected("'case' or 'default'");
        }
        const Token& keyword = advance();
        const Node* values = !keyword.is("case") ? nullptr : isSelect ? simpleStatement(true) : expressionList();
        const Token& colon = expect(":", "after the case");
        cases.push_back(make(Kind::Case, keyword, {values, make(Kind::Block, colon, statementList())}));
    }
}

} // namespace triad::go
