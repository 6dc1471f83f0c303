// The rules for a source, its declarations and its types.
#include "parser.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

std::string outsideSubset(std::string_view what) {
    return fmt::format("{} is not in this subset", what);
}

void parseSource(Tree& tree, Form form, Diagnostics& diagnostics) {
    tree.root = Parser(tree, form, diagnostics).source();
}

Parser::Parser(Tree& tree, Form form, Diagnostics& diagnostics) : TreeParser(tree, diagnostics), form_(form) {
    for (std::size_t index = 0; isScript() && index + 1 < tree.tokens.size(); ++index) {
        const Token& word = tree.tokens[index];
        const bool isDeclared = (index > 0 && tree.tokens[index - 1].is("var")) || tree.tokens[index + 1].is(":=");
        if (isDeclared && isKeyword(word.text) && !isReservedInScripts(word.text)) {
            keywordsUsedAsNames_.insert(word.text);
        }
    }
}

bool Parser::isIdentifier(const Token& token) const {
    return token.isName() && (!isKeyword(token.text) || keywordsUsedAsNames_.contains(token.text));
}

bool Parser::atKeyword(std::string_view word) const {
    return at(word) && !(keywordsUsedAsNames_.contains(word) &&
                         (peek(1).text.ends_with('=') || peek(1).isAnyOf({"++", "--", ",", "["})));
}

const Node* Parser::name(std::string_view what) {
    if (!isIdentifier(peek())) {
        failExpected(what, peek().isName() ? fmt::format("'{}' is a keyword; choose another name", peek().text) : "");
    }
    return make(Kind::Name, advance());
}

// source = ["package" "main" ";"] {import ";"} {(function | declaration | statement) ";"}
const Node* Parser::source() {
    const Token& start = peek();
    Nodes items;
    if (!isScript()) {
        parseOrSkip(items, false, false, [&] { return packageClause(); });
        items.clear();
    }
    while (!atEnd()) {
        const bool mayImport = items.empty() || items.back()->kind == Kind::List;
        parseOrSkip(items, peek().isAnyOf({"for", "if", "switch", "func"}), isScript(),
                    [&] { return topLevel(mayImport); });
    }
    return make(Kind::Source, start, items);
}

const Node* Parser::packageClause() {
    advance();
    if (!at("main")) {
        refuse(peek().span, "a package other than 'main'", "start the file with 'package main'");
    }
    advance();
    endStatement();
    return nullptr;
}

const Node* Parser::topLevel(bool mayImport) {
    const Node* item = nullptr;
    if (atKeyword("import")) {
        if (!mayImport) {
            diagnostics_.error(peek().span, "imports come before all other declarations");
        }
        item = group(Kind::List, [&] { return importSpec(); });
    } else if (atKeyword("func")) {
        item = function();
    } else if (isScript() || peek().isAnyOf({"var", "const", "type", ";"})) {
        item = statement();
    } else {
        rejectForeignWord();
        fail(peek().span, "outside a function, only 'var', 'const' and 'func' may start a line",
             peek(1).is(":=") ? fmt::format("write 'var {} = ...'", peek().text)
                              : "put statements inside 'func main() { ... }'");
    }
    endStatement();
    return item;
}

// group(spec) = keyword (spec | "(" {spec ";"} ")")
template <class Spec>
const Node* Parser::group(Kind kind, Spec spec) {
    const Token& keyword = advance();
    if (!accept("(")) {
        return make(kind, keyword, {spec()});
    }
    Nodes specs;
    try {
        while (!accept(")")) {
            specs.push_back(spec());
            if (!at(")")) {
                endStatement();
            }
        }
    } catch (const SyntaxError&) {
        // The lines that are left would look like broken statements.
        for (; !atEnd() && !at("}") && !(at(")") && peek().startsLine); advance()) {
        }
        throw;
    }
    return make(kind, keyword, specs);
}

const Node* Parser::importSpec() {
    if (peek().kind == TokenKind::String) {
        return make(Kind::Import, advance());
    }
    if (peek(1).kind == TokenKind::String) {
        refuse(peek().span, "renaming an import");
    }
    fail(peek().span, R"(an import's path goes in double quotes, as in 'import "fmt"')");
}

// declaration = group("var" spec) | group("const" spec)
const Node* Parser::declaration() {
    const bool isConstant = at("const");
    return group(isConstant ? Kind::Constants : Kind::Variables, [&] { return spec(isConstant); });
}

// spec = name {"," name} [type] ["=" expression-list]
const Node* Parser::spec(bool isConstant) {
    const Token& first = peek();
    Nodes names;
    do {
        names.push_back(name("a name"));
    } while (accept(","));
    const Node* declared = make(Kind::List, first, names);
    if (at(":=") || at(":")) {
        fail(peek().span, fmt::format("write either 'var {0} int = ...' or '{0} := ...'", first.text));
    }
    if (first.isAnyOf({"int", "bool"}) && isIdentifier(peek()) && !peek().isAnyOf({"int", "bool"})) {
        fail(first.span, fmt::format("the type comes after the name: 'var {} {}'", peek().text, first.text));
    }
    const bool hasType = isConstant ? atType() && !peek().startsLine : !at("=");
    const Node* declaredType = hasType ? type() : nullptr;
    return make(Kind::Spec, first, {declared, declaredType, accept("=") ? expressionList() : nullptr});
}

// function = "func" name fields [type | fields] block
const Node* Parser::function() {
    advance();
    if (at("(")) {
        refuse(peek().span, "a method");
    }
    const Token& functionName = *name("the function's name")->token;
    if (at("[")) {
        refuse(peek().span, "a type parameter");
    }
    const Node* parameters = fields();
    const Token& next = peek();
    const Node* results =
        at("(") ? fields()
                : make(Kind::List, next, atType() ? Nodes{make(Kind::Field, next, {nullptr, type()})} : Nodes());
    return make(Kind::Function, functionName, {parameters, results, block("to open the function")});
}

// fields = "(" [field {"," field} [","]] ")", where a field is a type, a name and its type, or a name that shares the
// next type
const Node* Parser::fields() {
    const Token& bracket = expect("(", "after the function's name");
    std::vector<std::pair<const Node*, const Node*>> entries;
    for (bool more = true; more && !at(")"); more = accept(",")) {
        const Node* first = type();
        if (first->token->isAnyOf({"int", "bool"}) && isIdentifier(peek()) && !peek().isAnyOf({"int", "bool"})) {
            fail(first->span, fmt::format("the type comes after the name: '{} {}'", peek().text, first->text()));
        }
        entries.emplace_back(first, first->kind == Kind::Name && (atType() || at("...")) ? type() : nullptr);
    }
    expect(")", "after the parameters");

    const bool hasNames = std::ranges::any_of(entries, [](const auto& entry) { return entry.second != nullptr; });
    Nodes list;
    const Node* sharedType = nullptr;
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
        sharedType = entry->second != nullptr ? entry->second : sharedType;
        if (hasNames && (sharedType == nullptr || entry->first->kind != Kind::Name)) {
            fail(entry->first->span, "this parameter needs both a name and a type, as the others have");
        }
        list.push_back(make(Kind::Field, *entry->first->token,
                            hasNames ? Nodes{entry->first, sharedType} : Nodes{nullptr, entry->first}));
    }
    std::reverse(list.begin(), list.end());
    return make(Kind::List, bracket, list);
}

bool Parser::atType() const {
    return isIdentifier(peek()) || peek().isAnyOf({"[", "*", "(", "map", "chan", "func", "struct", "interface"});
}

// type = name | "[" (expression | "...") "]" type | "(" type ")"
const Node* Parser::type() {
    const Nesting nesting(*this);
    const Token& start = peek();
    if (accept("[")) {
        if (at("]")) {
            refuse(start.span.through(peek().span), "a slice",
                   "use an array, whose length is part of its type, as in '[10]int'");
        }
        const Node* length = accept("...") ? nullptr : expression();
        expect("]", "after the array's length");
        return make(Kind::ArrayType, start, {length, type()});
    }
    if (accept("(")) {
        const Node* inner = type();
        expect(")", "to close the bracket");
        return inner;
    }
    if (at("*") || at("...")) {
        refuse(start.span, at("*") ? "a pointer" : "a variadic parameter");
    }
    if (!isIdentifier(start) && start.isAnyOf({"map", "chan", "func", "struct", "interface"})) {
        refuse(start.span, fmt::format("a '{}' type", start.text));
    }
    if (!isIdentifier(start)) {
        failExpected("a type", "the types are 'int', 'bool', and arrays such as '[10]int'");
    }
    if (peek(1).is(".")) {
        refuse(start.span.through(peek(2).span), "a package's type");
    }
    return make(Kind::Name, advance());
}

} // namespace triad::go
