// The rules for blocks, and for the statements that hold no block.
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
        rejectHabit(";");
        failExpected("the end of the statement", "each statement has a line of its own, or a ';' after it");
    }
}

// statement = declaration | block | if | for | switch | select | jump | ("go" | "defer") expression | name ":"
// statement | simple-statement
const Node* Parser::statement() {
    const Nesting nesting(*this);
    const Token& start = peek();
    if (at(";") || at("}")) {
        return make(Kind::Empty, start);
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
    if (at("var") || at("const") || at("type")) {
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
    if (accept("select")) {
        Nodes cases;
        addCases(cases, true);
        return make(Kind::Select, keyword, cases);
    }
    if (at("break") || at("continue")) {
        return jump(at("break") ? Kind::Break : Kind::Continue);
    }
    if (accept("goto")) {
        return make(Kind::Goto, keyword, {name("a label")});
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
    if (accept("go") || accept("defer")) {
        return make(keyword.is("go") ? Kind::Go : Kind::Defer, keyword, {expression()});
    }
    if (at("else")) {
        fail(keyword.span, "this 'else' has no 'if' before it");
    }
    if (at("func") && isIdentifier(peek(1))) {
        fail(keyword.span, "a function cannot be declared inside a block; move it to the top level",
             fmt::format("or make it a value: '{} := func(...) {{ ... }}'", peek(1).text));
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
    const bool opensBlock = peek(ahead).is("{") && (ahead > 1 || word.is("do"));
    if (!word.isName() || peek(1).startsLine ||
        !(peek(1).isName() || peek(1).kind == TokenKind::Number || opensBlock)) {
        return;
    }
    if (word.is("do") && opensBlock) {
        // The `while` after the block is part of the same mistake.
        advance();
        block("after 'do'");
        accept("while");
    }
    if (word.isAnyOf({"while", "do"})) {
        fail(word.span, fmt::format("Go has no '{}'; write 'for condition {{ ... }}'", word.text));
    }
    if (word.isAnyOf({"int", "bool", "string", "float64", "let"})) {
        fail(word.span, fmt::format("a variable is declared as 'var {0} {1}', or as '{0} := value'", peek(1).text,
                                    word.is("let") ? "int" : word.text));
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
// expression-list | expression "<-" expression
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
    if (accept("<-")) {
        return make(Kind::Send, op, {first, expression()});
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
        return rangeStatement(assignment, places);
    }
    return make(Kind::Assign, assignment, {places, expressionList()});
}

// block = "{" statement-list "}"
const Node* Parser::block(std::string_view where) {
    const HeaderMode mode(*this, false);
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

// jump = ("break" | "continue") [name]
const Node* Parser::jump(Kind kind) {
    const Token& keyword = advance();
    const bool hasLabel = isIdentifier(peek()) && !peek().startsLine;
    return make(kind, keyword, {hasLabel ? name("a label") : nullptr});
}

} // namespace triad::go
