// Parses shla by recursive descent. A word is a keyword only where the grammar expects one.
#include "syntax.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <array>
#include <fmt/core.h>
#include <utility>

namespace triad::shla {
namespace {

struct Habit {
    std::string_view word;
    std::string_view advice;
};

constexpr std::string_view loopAdvice = "write 'loop { ... }', and leave it with 'stop on(condition);'";
constexpr std::string_view printAdvice =
    "a program's result is its variables; show them with '#pragma print name' or -p";
constexpr std::string_view variableAdvice =
    "declare a global with 'var' outside all blocks, or open a block with 'local'";
constexpr std::string_view subAdvice = "define a subroutine with 'sub name { ... }'";
constexpr auto habits = std::to_array<Habit>({
    {"while", loopAdvice},
    {"for", loopAdvice},
    {"do", loopAdvice},
    {"break", "leave a loop with 'stop on(condition);'"},
    {"print", printAdvice},
    {"printf", printAdvice},
    {"write", printAdvice},
    {"return", "a sub ends at its closing brace, and gives results through 'ref' parameters or globals"},
    {"int", variableAdvice},
    {"func", subAdvice},
    {"function", subAdvice},
    {"void", subAdvice},
    {"def", subAdvice},
});

class Parser : TreeParser<Kind> {
public:
    Parser(Tree& tree, const ast::FrontendInput& input)
        : TreeParser(tree, input.diagnostics), isPedantic_(input.options.pedantic) {}

    // program = {declaration}
    const Node* program() {
        const Token& start = peek();
        Nodes declarations;
        while (!atEnd()) {
            parseOrSkip(declarations, false, false, [&] { return declaration(); });
        }
        return make(Kind::Program, start, declarations);
    }

private:
    void laterFeature(const Token& token, std::string_view what) {
        if (isPedantic_) {
            diagnostics_.error(token.span, fmt::format("the shla guide does not define {} [--pedantic]", what));
        }
    }

    const Token& name(std::string_view what) {
        if (!peek().isName()) {
            failExpected(what);
        }
        return advance();
    }

    /// Explains a word that begins nothing here, if it is a known habit or a near miss of a keyword.
    void rejectWord(std::initializer_list<std::string_view> keywords) {
        const Token& word = peek();
        for (const Habit& habit : habits) {
            if (word.is(habit.word)) {
                fail(word.span, fmt::format("shla has no '{}'", word.text), std::string(habit.advice));
            }
        }
        NearestName nearest(word.text);
        std::for_each(keywords.begin(), keywords.end(), [&](std::string_view keyword) { nearest.consider(keyword); });
        if (word.isName() && nearest.best()) {
            const bool differsInCase = equalsIgnoringCase(word.text, *nearest.best());
            fail(word.span, fmt::format("'{}' is not a keyword{}", word.text, nearest.suggestion()),
                 differsInCase ? "keywords are lower case" : "");
        }
    }

    // declaration = pragma | "var" declarators | "data" list(expression) ";" | sub | "main" block
    const Node* declaration() {
        const Token& start = peek();
        if (start.kind == TokenKind::Line) {
            laterFeature(start, "pragmas");
            return make(Kind::Pragma, advance());
        }
        if (accept("var")) {
            return declarators(start);
        }
        if (accept("data")) {
            const Nodes values = list(";", [&] { return expression(); });
            expectSemicolon("after the data");
            return make(Kind::Data, start, values);
        }
        if (accept("sub")) {
            return sub();
        }
        if (accept("main")) {
            if (at("(")) {
                fail(peek().span, "'main' takes no brackets; write 'main { ... }'");
            }
            return make(Kind::Main, start, {block("after 'main'")});
        }
        rejectWord({"var", "data", "sub", "main"});
        failExpected("'var', 'data', 'sub' or 'main'",
                     start.is(";") ? "no ';' follows a '}'" : "statements belong inside 'main { ... }' or a sub");
    }

    // list(item) = item {"," item} [","]
    template <class Item>
    Nodes list(std::string_view closing, Item item) {
        Nodes items;
        do {
            items.push_back(item());
        } while (accept(",") && !at(closing));
        return items;
    }

    // declarators = list(name ["[" expression "]"] ["<-" expression]) ";"
    const Node* declarators(const Token& keyword) {
        const Nodes declared = list(";", [&] {
            const Token& variable = name("a variable's name");
            const Node* size = subscript();
            return make(Kind::Declarator, variable, {size, acceptArrow() ? expression() : nullptr});
        });
        expectSemicolon("after the declaration");
        return make(Kind::Variables, keyword, declared);
    }

    bool acceptArrow() {
        if (at("=") || at(":=")) {
            diagnostics_.error(peek().span, fmt::format("assignment is written '<-', not '{}'", peek().text));
            advance();
            return true;
        }
        return accept("<-");
    }

    // sub = "sub" name ["(" [list(["ref" | "val"] name)] ")"] block
    const Node* sub() {
        const Token& subName = name("the sub's name");
        Nodes children{nullptr};
        children.append(bracketedList([&] {
            const bool hasMode = (at("ref") || at("val")) && peek(1).isName();
            const Kind kind = hasMode && advance().is("ref") ? Kind::ByReference : Kind::ByValue;
            return make(kind, name("a parameter's name"));
        }));
        children[0] = block("to open the sub");
        return make(Kind::Sub, subName, children);
    }

    template <class Item>
    Nodes bracketedList(Item item) {
        if (!accept("(")) {
            return {};
        }
        laterFeature(previous(), "parameters");
        Nodes items = at(")") ? Nodes() : list(")", item);
        expect(")", "to close the list");
        return items;
    }

    // block = "{" {"local" declarators} {statement} "}"
    const Node* block(std::string_view where) {
        const Nesting nesting(*this);
        const Token& brace = expect("{", where);
        Nodes statements;
        while (!atEnd() && !accept("}")) {
            const bool opensBlock = statements.empty() || statements.back()->kind == Kind::Variables;
            parseOrSkip(statements, at("for"), false, [&] { return statement(opensBlock); });
        }
        return make(Kind::Block, brace, statements);
    }

    // statement = assignment | "read" list(variable) ";" | "reset" ";" | if | "loop" block | stop | call
    const Node* statement(bool opensBlock) {
        const Token& start = peek();
        if (!start.isName() || peek(1).isAnyOf({"<-", "[", "=", ":=", "+=", "-="})) {
            return assignment();
        }
        if (accept("local")) {
            laterFeature(start, "local variables");
            if (!opensBlock) {
                diagnostics_.error(start.span, "'local' must come before the statements of its block");
            }
            return declarators(start);
        }
        if (accept("read")) {
            const Nodes places = list(";", [&] { return variable(); });
            return finished(make(Kind::Read, start, places));
        }
        if (accept("reset")) {
            return finished(make(Kind::Reset, start));
        }
        if (accept("loop")) {
            return make(Kind::Loop, start, {block("after 'loop'")});
        }
        if (accept("stop")) {
            expect("on", "after 'stop', as in 'stop on(i > 9);'");
            return finished(make(Kind::Stop, start, {condition()}));
        }
        if (accept("call")) {
            const Token& callee = name("the sub's name");
            return finished(make(Kind::Call, callee, bracketedList([&] { return expression(); })));
        }
        return at("if") ? ifStatement() : unknownStatement();
    }

    const Node* unknownStatement() {
        const Token& word = peek();
        if (word.isAnyOf({"var", "data", "sub"})) {
            fail(word.span, fmt::format("'{}' belongs outside all blocks", word.text),
                 word.is("var") ? std::string(variableAdvice) : "");
        }
        if (word.is("else")) {
            fail(word.span, "this 'else' has no 'if' before it");
        }
        rejectWord({"read", "reset", "if", "loop", "stop", "call", "local"});
        if (peek(1).is("(") || peek(1).is(";")) {
            fail(word.span, fmt::format("a sub is called with 'call {}'", word.text));
        }
        return assignment();
    }

    const Node* finished(const Node* statement) {
        expectSemicolon("after the statement");
        return statement;
    }

    // assignment = variable "<-" expression ";"
    const Node* assignment() {
        if (!peek().isName()) {
            failExpected("a statement", at(";") && previous().is("}") ? "no ';' follows a '}'" : "");
        }
        const Node* place = variable();
        const Token& arrow = peek();
        if (arrow.isAnyOf({"+=", "-="}) || (arrow.isAnyOf({"+", "-"}) && peek(1).is(arrow.text))) {
            fail(arrow.span, fmt::format("shla has only plain assignment; write '{0} <- {0} {1} {2};'", place->text(),
                                         arrow.text[0], arrow.text.size() == 1 ? "1" : "..."));
        }
        if (!acceptArrow()) {
            failExpected("'<-'");
        }
        return finished(make(Kind::Assign, arrow, {place, expression()}));
    }

    // if = "if" condition block ["else" (block | if)]
    const Node* ifStatement() {
        if (++chainLength_ >= limits::treeHeight) {
            failTooHigh(peek().span);
        }
        const Token& keyword = advance();
        Nodes parts{condition(), block("after the condition; a branch always has braces"), nullptr};
        if (at("else") && !peek(1).isAnyOf({"<-", "["})) {
            advance();
            if (at("if")) {
                laterFeature(peek(), "'else if'");
            }
            parts[2] = at("if") ? ifStatement() : block("after 'else'");
        }
        --chainLength_;
        return make(Kind::If, keyword, parts);
    }

    // condition = "(" expression ("<" | ">" | "<=" | ">=" | "=" | "<>" | "=<" | "=>") expression ")"
    const Node* condition() {
        expect("(", "before the condition");
        const Node* left = expression();
        const Token* comparison = &peek();
        if (at("<-")) { // a<-1 is a < -1
            pendingMinus_ = &partOf(peek(), 1);
            comparison = &partOf(peek(), 0);
        } else if (at("==") || at("!=")) {
            diagnostics_.error(peek().span,
                               at("==") ? "equality is written '=', not '=='" : "inequality is written '<>', not '!='");
        } else if (!peek().isAnyOf({"<", ">", "<=", ">=", "=", "<>", "=<", "=>"})) {
            failExpected("a comparison", "a condition compares two values, as in 'n <> 0'");
        }
        advance();
        const Node* test = make(Kind::Binary, *comparison, {left, expression()});
        if (peek().isAnyOf({"&&", "||", "and", "or", "<", ">", "<=", ">=", "="})) {
            fail(peek().span, "a condition is one comparison", "put one 'if' inside another, or use several 'stop on'");
        }
        expect(")", "after the condition");
        return test;
    }

    // expression = term {("+" | "-" | "|" | "^") term}
    const Node* expression() {
        return chain({"+", "-", "|", "^"}, [&] { return term(); });
    }

    // term = factor {("*" | "/" | "&" | "<<" | ">>") factor}
    const Node* term() {
        const Node* product = chain({"*", "/", "&", "<<", ">>"}, [&] { return factor(); });
        if (at("%")) {
            fail(peek().span, "shla has no '%'", "the remainder of a / b is 'a - a / b * b'");
        }
        return product;
    }

    template <class Operand>
    const Node* chain(std::initializer_list<std::string_view> operators, Operand operand) {
        const Node* left = operand();
        while (peek().isAnyOf(operators)) {
            const Token& op = advance();
            if (!op.isAnyOf({"+", "-", "*", "/"})) {
                laterFeature(op, "bit operators");
            }
            left = make(Kind::Binary, op, {left, operand()});
        }
        return left;
    }

    // factor = number | variable | "(" expression ")" | ("-" | "!") factor
    const Node* factor() {
        const Nesting nesting(*this);
        if (pendingMinus_ != nullptr || at("-") || at("!")) {
            const Token& op = pendingMinus_ != nullptr ? *std::exchange(pendingMinus_, nullptr) : advance();
            if (op.is("!")) {
                laterFeature(op, "bit operators");
            }
            return make(Kind::Unary, op, {factor()});
        }
        if (accept("(")) {
            const Node* inner = expression();
            expect(")", "to close the bracket");
            return inner;
        }
        if (peek().kind == TokenKind::Number) {
            return make(Kind::Number, advance());
        }
        if (!peek().isName()) {
            failExpected("a value",
                         peek().kind == TokenKind::String ? "shla has no strings: every value is a whole number" : "");
        }
        if (peek(1).is("(")) {
            fail(peek().span, "a sub has no result, so it cannot be part of an expression",
                 "use 'call', with a 'ref' parameter for the result");
        }
        return variable();
    }

    // variable = name ["[" expression "]"]
    const Node* variable() {
        const Token& variableName = name("a variable");
        return make(Kind::Name, variableName, {subscript()});
    }

    const Node* subscript() {
        if (!accept("[")) {
            return nullptr;
        }
        const Node* index = expression();
        expect("]", "to close the bracket");
        return index;
    }

    bool isPedantic_;
    const Token* pendingMinus_ = nullptr;
    std::uint32_t chainLength_ = 0;
};

} // namespace

void parseProgram(Tree& tree, const ast::FrontendInput& input) {
    tree.root = Parser(tree, input).program();
}

} // namespace triad::shla
