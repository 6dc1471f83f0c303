// The rules for a program, its functions and its variables.
#include "parser.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {

bool isReserved(const Token& word) {
    return word.isAnyOf({"var", "func", "if", "else", "while", "for", "return", "print"});
}

void noteLaterFeature(const ast::FrontendOptions& options, Span span, std::string_view what, Diagnostics& diagnostics) {
    if (options.pedantic) {
        diagnostics.error(span, fmt::format("the SSL guide does not define {} [--pedantic]", what));
    }
}

void parseProgram(Tree& tree, const ast::FrontendInput& input) {
    tree.root = Parser(tree, input.options, input.diagnostics).program();
}

void parseCondition(Tree& tree, Diagnostics& diagnostics) {
    const ast::FrontendOptions options;
    try {
        tree.root = Parser(tree, options, diagnostics).wholeExpression();
    } catch (const SyntaxError&) {
        tree.root = nullptr;
    }
}

Parser::Parser(Tree& tree, const ast::FrontendOptions& options, Diagnostics& diagnostics)
    : TreeParser(tree, diagnostics), options_(options) {
    for (std::size_t index = 1; index + 1 < tree.tokens.size(); ++index) {
        const Token& word = tree.tokens[index];
        if (word.isName() && word.isAnyOf({"break", "continue", "do"}) &&
            (tree.tokens[index - 1].isAnyOf({"var", "func", "(", ","}) || tree.tokens[index + 1].is("="))) {
            keywordsUsedAsNames_.insert(word.text);
        }
    }
}

// program = {function | statement}
const Node* Parser::program() {
    const Token& start = peek();
    Nodes items;
    while (!atEnd()) {
        parseOrSkip(items, at("for"), false, [&] { return topLevel(); });
    }
    return make(Kind::Program, start, items);
}

const Node* Parser::topLevel() {
    if (atFunction()) {
        return function();
    }
    if (peek().isAnyOf({"if", "while", "for", "{"}) || atSwitch() || atLaterKeyword("do")) {
        laterFeature(peek(), fmt::format("'{}' outside a function", peek().text));
    } else if (peek().isName() && peek(1).is("(") && peek(2).is(")") && peek(3).is("{")) {
        fail(peek().span, fmt::format("a function starts with 'func'; write 'func {}() {{ ... }}'", peek().text));
    }
    return statement();
}

bool Parser::atFunction() const {
    return at("func") ||
           (at("interrupt") && (peek(1).is("func") || (peek(1).is("(") && peek(3).is(")") && peek(4).is("func"))));
}

// function = ["interrupt" ["(" number ")"]] "func" name "(" [parameter {"," parameter}] ")" block
const Node* Parser::function() {
    Nodes children{nullptr, nullptr};
    if (const Token& start = peek(); accept("interrupt")) {
        laterFeature(start, "interrupt handlers");
        const Node* line = accept("(") ? primary() : nullptr;
        accept(")");
        children[0] = make(Kind::Handler, start, {line});
    }
    advance();
    const Token& functionName = name("the function's name");
    expect("(", "after the function's name");
    if (at("void") && peek(1).is(")")) {
        diagnostics_.error(advance().span, "a function without parameters has empty brackets; remove 'void'");
    }
    for (bool more = !at(")"); more; more = accept(",")) {
        children.push_back(parameter());
    }
    expect(")", "after the parameters");
    if (at(";")) {
        fail(peek().span, "expected the function's body",
             "SSL needs no prototypes: a function may be called before it is defined");
    }
    children[1] = block("to open the function");
    return make(Kind::Function, functionName, children);
}

// parameter = name | ("var" | "int" | "char") declarator
const Node* Parser::parameter() {
    if (peek().isAnyOf({"var", "int", "char"}) && (peek(1).isName() || peek(1).is("*"))) {
        laterFeature(peek(), "typed parameters");
        const Node* typed = declarator(advance());
        if (typed->has(2)) {
            fail((*typed)[2].span, "a parameter has no default value");
        }
        return typed;
    }
    return make(Kind::Declarator, name("a parameter's name"), {nullptr, nullptr, nullptr});
}

bool Parser::atDeclaration() const {
    if (!at("int") && !at("char")) {
        return at("var");
    }
    return peek(1).isName() ||
           (peek(1).is("*") && (peek(2).is("*") || (peek(2).isName() && peek(3).isAnyOf({"=", ";", ",", "["}))));
}

// declaration = ("var" | "int" | "char") declarator {"," declarator}
const Node* Parser::declaration() {
    const Token& typeName = advance();
    if (!typeName.is("var")) {
        laterFeature(typeName, "types other than 'var'");
    }
    if (peek().isName() && peek(1).is("(")) {
        fail(typeName.span,
             fmt::format("a function starts with 'func', and has no result type; write 'func {}(...)'", peek().text));
    }
    Nodes declarators{declarator(typeName)};
    while (accept(",")) {
        laterFeature(previous(), "several names in one declaration");
        declarators.push_back(declarator(typeName));
    }
    return make(Kind::Declaration, typeName, declarators);
}

// declarator = {"*"} name ["[" [expression] "]"] ["=" initialiser]
const Node* Parser::declarator(const Token& typeName) {
    const Node* type = make(Kind::Type, typeName);
    while (accept("*")) {
        laterFeature(previous(), "pointers");
        type = make(Kind::Type, previous(), {type});
    }
    const Token& variable = name("a variable's name");
    const Node* size = nullptr;
    if (const Token& bracket = peek(); accept("[")) {
        const Node* length = at("]") ? nullptr : expression();
        if (length == nullptr || length->kind != Kind::Number) {
            laterFeature(bracket, "an array size that is not a number");
        }
        expect("]", "after the array's size");
        size = make(Kind::Size, bracket, {length});
    }
    if (at("[")) {
        fail(peek().span, "an array has one dimension",
             "declare rows * columns elements, and index them with [row * columns + column]");
    }
    return make(Kind::Declarator, variable, {type, size, accept("=") ? initialiser() : nullptr});
}

// initialiser = expression | "{" [expression {"," expression} [","]] "}"
const Node* Parser::initialiser() {
    const Token& brace = peek();
    if (!accept("{")) {
        return expression();
    }
    laterFeature(brace, "array initialisers");
    Nodes values;
    for (bool more = true; more && !at("}"); more = accept(",")) {
        values.push_back(expression());
    }
    expect("}", "after the values");
    return make(Kind::List, brace, values);
}

const Token& Parser::name(std::string_view what) {
    if (!peek().isName() || isReserved(peek())) {
        failExpected(what, peek().isName() ? fmt::format("'{}' is a keyword; choose another name", peek().text) : "");
    }
    return advance();
}

/// Two names in a row begin nothing in SSL, but in many other languages they begin a declaration.
void Parser::rejectForeignDeclaration() {
    const Token& word = peek();
    if (!word.isName() || peek(1).startsLine || !(peek(1).isName() || peek(1).kind == TokenKind::Number)) {
        return;
    }
    if (word.isAnyOf({"void", "def", "function", "fn"})) {
        fail(word.span, fmt::format("a function starts with 'func', not '{}'", word.text));
    }
    if (word.isAnyOf({"unsigned", "signed", "short", "long", "float", "double", "bool", "string", "uint8_t", "uint16_t",
                      "let"})) {
        fail(word.span, fmt::format("SSL has no '{}'", word.text),
             "declare a 16-bit number with 'var' or 'int', and a byte with 'char'");
    }
    if (word.isAnyOf({"const", "static", "volatile", "extern", "struct", "typedef", "enum"})) {
        fail(word.span, fmt::format("SSL has no '{}'", word.text),
             word.isAnyOf({"const", "enum"}) ? "name a constant with '#define NAME value'" : "");
    }
    NearestName nearest(word.text);
    for (const char* keyword : {"var", "int", "char", "func", "print", "return"}) {
        nearest.consider(keyword);
    }
    if (nearest.best()) {
        fail(word.span, fmt::format("'{}' is not a keyword{}", word.text, nearest.suggestion()));
    }
}

} // namespace triad::ssl
