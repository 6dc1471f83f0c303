// The rules for statements.
#include "parser.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::go {
namespace {

bool isUpdate(const Token& token) {
    return token.kind == TokenKind::Symbol &&
           token.isAnyOf({"+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "&^="});
}

} // namespace

// statement-list = {statement ";"}
Parser::Nodes Parser::statementList() {
    Nodes statements;
    while (!atEnd() && !at("}") && !atKeyword("case") && !atKeyword("default")) {
        parseOrSkip(statements, peek().isAnyOf({"for", "if", "switch", "while"}), isScript(), [&] {
            const Node* parsed = statement();
            endStatement();
            return parsed;
        });
    }
    return statements;
}

void Parser::endStatement() {
    if (!accept(";") && !isScript() && !at("}")) {
        failExpected("the end of the statement", "each statement has a line of its own, or a ';' after it");
    }
}

// statement = declaration | block | if | for | switch | jump | name ":" statement | simple-statement
const Node* Parser::statement() {
    const Nesting nesting(*this);
    const Token& start = peek();
    if (at(";") || at("}")) {
        return make(Kind::List, start);
    }
    if (at("{")) {
        return block("");
    }
    if (start.isName() && isKeyword(start.text) && atKeyword(start.text)) {
        return keywordStatement();
    }
    if (start.isName() && peek(1).is(":")) {
        advance();
        advance();
        return make(Kind::Labelled, start, {statement()});
    }
    rejectForeignWord();
    return simpleStatement(false);
}

const Node* Parser::keywordStatement() {
    const Token& keyword = peek();
    if (at("var") || at("const")) {
        return declaration();
    }
    if (at("if")) {
        return ifStatement();
    }
    if (at("for")) {
        return forStatement();
    }
    if (at("switch")) {
        return switchStatement();
    }
    if (at("break") || at("continue")) {
        return jump(at("break") ? Kind::Break : Kind::Continue);
    }
    if (accept("fallthrough")) {
        return make(Kind::Fallthrough, keyword);
    }
    if (accept("return")) {
        Nodes values;
        if (!at(";") && !at("}") && !peek().startsLine) {
            values.append(expressionList()->children);
        }
        return make(Kind::Return, keyword, values);
    }
    if (keyword.isAnyOf({"go", "defer", "goto", "select", "type"})) {
        refuse(keyword.span, fmt::format("'{}'", keyword.text));
    }
    if (at("else")) {
        fail(keyword.span, "this 'else' has no 'if' before it");
    }
    if (at("func") && isIdentifier(peek(1))) {
        fail(keyword.span, "a function cannot be declared inside a block; move it to the top level");
    }
    if (at("package")) {
        fail(keyword.span, "'package main' comes once, before everything else");
    }
    return simpleStatement(false);
}

/// Explains a first word that is another language's, or a near miss of a keyword.
void Parser::rejectForeignWord() {
    const Token& word = peek();
    std::size_t ahead = 1;
    while (word.is("while") && peek(ahead).kind != TokenKind::End && !peek(ahead).startsLine && !peek(ahead).is("{")) {
        ++ahead;
    }
    if (!word.isName() || peek(1).startsLine ||
        !(peek(1).isName() || peek(1).kind == TokenKind::Number || peek(ahead).is("{"))) {
        return;
    }
    if (word.isAnyOf({"while", "do"})) {
        fail(word.span, fmt::format("Go has no '{}'; write 'for condition {{ ... }}'", word.text));
    }
    if (word.isAnyOf({"int", "bool", "let"})) {
        fail(word.span, fmt::format("a variable is declared as 'var {0} {1}', or as '{0} := value'", peek(1).text,
                                    word.is("bool") ? "bool" : "int"));
    }
    if (word.isAnyOf({"print", "println"})) {
        fail(peek(1).span, fmt::format("'{0}' needs brackets: '{0}(...)'", word.text));
    }
    NearestName nearest(word.text);
    for (const char* keyword : {"var", "const", "func", "if", "for", "switch", "return", "import", "package"}) {
        nearest.consider(keyword);
    }
    const std::string hint = word.isAnyOf({"def", "function"}) ? "; did you mean 'func'?"
                             : word.is("elif")                 ? "; write '} else if'"
                                                               : nearest.suggestion();
    if (!hint.empty()) {
        fail(word.span, fmt::format("'{}' is not a keyword{}", word.text, hint));
    }
}

// simple-statement = expression | expression ("++" | "--" | op= expression) | expression-list ("=" | ":=")
// expression-list
const Node* Parser::simpleStatement(bool isHeader, bool mayRange) {
    const Token& start = peek();
    if (at("++") || (at("--") && !(isScript() && isHeader))) {
        fail(start.span, fmt::format("'{0}' comes after the variable, as in 'i{0}'", start.text));
    }
    const Node* first = expression(!isHeader);
    const Token& op = peek();
    if (accept("++") || accept("--")) {
        return make(Kind::Update, op, {first, nullptr});
    }
    if (isUpdate(op)) {
        advance();
        return make(Kind::Update, op, {first, expression()});
    }
    if (!at(",") && !at("=") && !at(":=")) {
        return make(Kind::Evaluate, start, {first});
    }
    Nodes targets{first};
    while (accept(",")) {
        targets.push_back(expression());
    }
    const Node* places = make(Kind::List, start, targets);
    if (!at("=") && !at(":=")) {
        failExpected("'=' or ':='");
    }
    const Token& assignment = advance();
    if (mayRange && at("range") && !keywordsUsedAsNames_.contains("range")) {
        advance();
        return make(Kind::Range, assignment, {places, expression(), block("after the range")});
    }
    return make(Kind::Assign, assignment, {places, expressionList()});
}

// block = "{" statement-list "}"
const Node* Parser::block(std::string_view where) {
    if (at(";") && peek(1).is("{") && peek(1).startsLine) {
        diagnostics_.error(peek(1).span, "this '{' must be at the end of the line before")
            .note("Go ends a statement at the end of its line");
        advance();
    }
    const Token& brace = expect("{", where);
    const Nodes statements = statementList();
    if (!at("}")) {
        fail(peek().span, fmt::format("'{}' belongs directly inside a 'switch'", peek().text));
    }
    advance();
    return make(Kind::Block, brace, statements);
}

/// A line end before the block is not the end of a clause, but a mistake that block() explains.
bool Parser::acceptClauseEnd() {
    return !(peek(1).is("{") && peek(1).startsLine && peek().span.begin == peek().span.end) && accept(";");
}

const Node* Parser::conditionOf(const Node* statement, const Token& keyword) {
    if (statement == nullptr) {
        fail(peek().span, fmt::format("'{}' needs a condition", keyword.text));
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
    const Node* first = at(";") || at("{") ? nullptr : simpleStatement(true);
    const bool hasFirst =
        (first == nullptr || first->kind != Kind::Evaluate || !peek(1).startsLine) && acceptClauseEnd();
    const Node* condition = conditionOf(!hasFirst ? first : at("{") ? nullptr : simpleStatement(true), keyword);
    Nodes parts{hasFirst ? first : nullptr, condition, block("after the condition; a branch always has braces"),
                nullptr};
    if (at(";") && peek(1).is("else")) {
        diagnostics_.error(peek(1).span, "'else' must be on the same line as the '}' before it")
            .note("write '} else {'");
        advance();
    }
    if (accept("else")) {
        parts[3] = at("if") ? ifStatement() : block("or 'if' after 'else'");
    }
    --chainLength_;
    return make(Kind::If, keyword, parts);
}

// for = "for" [expression | [simple-statement] ";" [expression] ";" [simple-statement] | range] block
// range = [expression-list ("=" | ":=")] "range" expression
const Node* Parser::forStatement() {
    const Token& keyword = advance();
    if (const Token& range = peek(); at("range") && !keywordsUsedAsNames_.contains("range")) {
        advance();
        return make(Kind::Range, range, {nullptr, expression(), block("after the range")});
    }
    if (at("(") &&
        (peek(2).isAnyOf({":=", "="}) || peek(1).isAnyOf({"var", ";"}) || (peek(1).is("int") && peek(2).isName()))) {
        fail(peek().span, "the clauses of 'for' take no brackets", "write 'for i := 0; i < n; i++ { ... }'");
    }
    if (at("var") || (at("int") && peek(1).isName())) {
        fail(peek().span,
             fmt::format("a loop's variable is declared with ':=', as in 'for {} := 0; ...'", peek(1).text));
    }
    const Node* first = at(";") || at("{") ? nullptr : simpleStatement(true, true);
    if (first != nullptr && first->kind == Kind::Range) {
        return first;
    }
    if (!acceptClauseEnd()) {
        const Node* condition = first != nullptr ? conditionOf(first, keyword) : nullptr;
        return make(Kind::For, keyword, {nullptr, condition, nullptr, block("after the condition")});
    }
    const Node* condition = at(";") ? nullptr : conditionOf(simpleStatement(true), keyword);
    expect(";", "after the condition of 'for'");
    const Node* last = at("{") ? nullptr : simpleStatement(true);
    if (last != nullptr && last->token->is(":=")) {
        fail(last->token->span, "the last clause of 'for' cannot declare a variable; write '='");
    }
    return make(Kind::For, keyword, {first, condition, last, block("after the clauses of 'for'")});
}

// switch = "switch" [simple-statement ";"] [expression] "{" {case} "}"
const Node* Parser::switchStatement() {
    const Token& keyword = advance();
    const Node* first = at(";") || at("{") ? nullptr : simpleStatement(true);
    const bool hasFirst = accept(";");
    const Node* tag = !hasFirst ? first : at("{") ? nullptr : simpleStatement(true);
    Nodes children{hasFirst ? first : nullptr, tag != nullptr ? conditionOf(tag, keyword) : nullptr};
    expect("{", "to open the switch");
    while (!accept("}")) {
        children.push_back(switchCase());
    }
    return make(Kind::Switch, keyword, children);
}

// case = ("case" expression-list | "default") ":" statement-list
const Node* Parser::switchCase() {
    if (!at("case") && !at("default")) {
        failExpected("'case' or 'default'");
    }
    const Token& keyword = advance();
    const Node* values = keyword.is("case") ? expressionList() : nullptr;
    const Token& colon = expect(":", "after the case");
    return make(Kind::Case, keyword, {values, make(Kind::Block, colon, statementList())});
}

// jump = ("break" | "continue") [name]
const Node* Parser::jump(Kind kind) {
    const Token& keyword = advance();
    const bool hasLabel = isIdentifier(peek()) && !peek().startsLine;
    return make(kind, keyword, {hasLabel ? name("a label") : nullptr});
}

} // namespace triad::go
