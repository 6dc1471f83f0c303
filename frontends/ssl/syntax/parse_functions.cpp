// The rules for a program and for its functions, in both forms.
#include "parser.hpp"
#include "refusals.hpp"

#include <fmt/core.h>
#include <utility>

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
    dropAttributes(tree.tokens, input.diagnostics);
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
    : TreeParser(tree, diagnostics), options_(options), keywords_(tree.tokens) {
    for (std::size_t index = 1; index + 1 < tree.tokens.size(); ++index) {
        const Token& word = tree.tokens[index];
        if (word.isName() && word.isAnyOf({"break", "continue", "do"}) &&
            (tree.tokens[index - 1].isAnyOf({"var", "func", "(", ","}) || tree.tokens[index + 1].is("="))) {
            keywordsUsedAsNames_.insert(word.text);
        }
    }
    // Many C programs define their own `bool`, so it is a typedef name and no keyword.
    if (const Token word{"bool", {}, TokenKind::Name}; keywords_.roleOf(word) != Role::None) {
        declared_.declare(word.text, Declared::Type);
    }
}

Parser::Scope::Scope(Parser& parser, std::optional<Form> function)
    : parser_(parser), outerFunction_(std::exchange(parser.function_, function)) {
    parser.declared_.enter();
}

Parser::Scope::~Scope() {
    parser_.declared_.leave();
    parser_.function_ = outerFunction_;
}

// program = {[handler] (function | c-function) | statement}
const Node* Parser::program() {
    const Token& start = peek();
    Nodes items;
    while (!atEnd()) {
        parseOrSkip(items, at("for"), false, [&] { return topLevel(); });
    }
    return make(Kind::Program, start, items);
}

const Node* Parser::topLevel() {
    const Node* handlerClause = atHandler() ? handler() : nullptr;
    if (atFunction()) {
        return function(handlerClause);
    }
    if (handlerClause != nullptr || atDeclaration()) {
        const Node* declared = declaration(true, handlerClause);
        return declared->kind == Kind::CFunction ? declared : finished(declared);
    }
    if (peek().isAnyOf({"if", "while", "for", "{"}) || atSwitch() || atLaterKeyword("do")) {
        laterFeature(peek(), fmt::format("'{}' outside a function", peek().text));
    } else if (peek().isName() && peek(1).is("(") && peek(2).is(")") && peek(3).is("{")) {
        fail(peek().span, fmt::format("a function starts with 'func' or with its result type; write 'func {0}()' or "
                                      "'int {0}(void)'",
                                      peek().text));
    }
    return statement();
}

bool Parser::atFunction() {
    return at("func") && !isTypedefName(peek()) && !isInC();
}

bool Parser::atHandler() {
    const std::size_t next = peek(1).is("(") && peek(3).is(")") ? 4 : 1;
    return at("interrupt") && (peek(next).is("func") || startsType(next));
}

// handler = "interrupt" ["(" number ")"]
const Node* Parser::handler() {
    const Token& keyword = advance();
    laterFeature(keyword, "interrupt handlers");
    const Node* line = accept("(") ? primary() : nullptr;
    accept(")");
    return make(Kind::Handler, keyword, {line});
}

// function = "func" name "(" [func-parameter {"," func-parameter}] ")" block
const Node* Parser::function(const Node* handlerClause) {
    const Scope scope(*this, Form::Func);
    Nodes children{handlerClause, nullptr};
    advance();
    const Token& functionName = name("the function's name");
    expect("(", "after the function's name");
    if (at("void") && peek(1).is(")")) {
        laterFeature(advance(), "'void'");
    }
    for (bool more = !at(")"); more; more = accept(",")) {
        children.push_back(funcParameter());
    }
    expect(")", "after the parameters");
    if (at(";")) {
        fail(peek().span, "expected the function's body",
             "SSL needs no prototypes: a function may be called before it is defined");
    }
    children[1] = block("to open the function");
    return make(Kind::Function, functionName, children);
}

// func-parameter = name | specifiers declarator
const Node* Parser::funcParameter() {
    const bool isOldType = peek().isAnyOf({"var", "int", "char"}) && (peek(1).isName() || peek(1).is("*"));
    if (isOldType || (startsType(0) && !peek(1).isAnyOf({",", ")"}))) {
        laterFeature(peek(), "typed parameters");
        const Node* typed = typedName(Naming::Required);
        if (at("=")) {
            fail(peek(1).span, "a parameter has no default value");
        }
        return typed;
    }
    if (peek().isName() && (peek(1).isName() || peek(1).is("*"))) {
        failUnknownType();
    }
    const Token& parameter = name("a parameter's name");
    declare(parameter, Declared::Other);
    return make(Kind::TypedName, parameter, {nullptr, makeDeclarator(&parameter, {})});
}

// c-function = specifiers declarator block
const Node* Parser::cFunction(const Node* handlerClause, const Node* heading) {
    const Node& declarator = (*heading)[1];
    laterFeature(*heading->token, "functions in C's form");
    const Scope scope(*this, Form::C);
    for (const Node* parameter : declarator[0].children.back()->children) {
        if (parameter->kind == Kind::TypedName && (*parameter)[1].kind == Kind::Declarator) {
            declare(*(*parameter)[1].token, Declared::Other);
        }
    }
    return make(Kind::CFunction, *declarator.token, {handlerClause, block("to open the function"), heading});
}

/// In `int f(a, b) int a, b; {...}` the declarations after the bracket would pass for those of globals. So this skips
/// up to the body, and leaves that to the recovery from the error.
void Parser::skipOldStyleDefinition() {
    refuse(Refused::OldStyleDefinitions, peek().span, diagnostics_);
    while (!atEnd() && !accept(")")) {
        advance();
    }
    if (!at(";")) {
        while (!atEnd() && !accept("{")) {
            advance();
        }
    }
    throw SyntaxError();
}

} // namespace triad::ssl
