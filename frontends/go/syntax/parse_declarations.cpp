// The rules for a source and its declarations.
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

void parseBody(Tree& tree, Diagnostics& diagnostics) {
    tree.root = Parser(tree, Form::File, diagnostics).body();
}

Parser::Parser(Tree& tree, Form form, Diagnostics& diagnostics)
    : TreeParser(tree, diagnostics), first_(peek()), form_(form) {
    if (isScript()) {
        surveyScript();
    }
}

/// Finds the keywords that the script declares as variables, and the names that it may declare as types.
void Parser::surveyScript() {
    std::size_t endOfTypeGroup = 0;
    for (std::size_t index = 0; peek(index).kind != TokenKind::End; ++index) {
        const Token& word = peek(index);
        const Token before = index > 0 ? peek(index - 1) : Token();
        if ((before.is("var") || peek(index + 1).is(":=")) && isKeyword(word.text) && !isReservedInScripts(word.text)) {
            keywordsUsedAsNames_.insert(word.text);
        }
        if (before.is("type") && !keywordsUsedAsNames_.contains("type")) {
            typesOfScript_.insert(word.text);
            endOfTypeGroup = word.is("(") ? afterBrackets(index) : endOfTypeGroup;
        } else if (index < endOfTypeGroup && (word.startsLine || before.isAnyOf({"(", ";"}))) {
            typesOfScript_.insert(word.text);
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

// source = ["package" name ";"] {import ";"} {(function | declaration | statement) ";"}
const Node* Parser::source() {
    const Token& start = peek();
    Nodes items;
    if (!isScript()) {
        parseOrSkip(items, false, false, [&] { return packageClause(); });
        items.clear();
    }
    while (!atEnd()) {
        const bool mayImport =
            items.empty() || items.back()->kind == Kind::Imports || items.back()->kind == Kind::Empty;
        parseOrSkip(items, peek().isAnyOf({"for", "if", "switch", "func"}), isScript(),
                    [&] { return topLevel(mayImport); });
    }
    return make(Kind::Source, start, items);
}

const Node* Parser::packageClause() {
    advance();
    name("the package's name");
    endStatement();
    return nullptr;
}

const Node* Parser::topLevel(bool mayImport) {
    const Node* item = nullptr;
    if (atKeyword("import")) {
        if (!mayImport) {
            diagnostics_.error(peek().span, "imports come before all other declarations");
        }
        item = group(Kind::Imports, [&] { return importSpec(); });
    } else if (atFunctionDeclaration()) {
        item = function();
    } else if (isScript() || peek().isAnyOf({"var", "const", "type", ";"})) {
        item = statement();
    } else {
        rejectForeignWord();
        if (peek().isAnyOf({"struct", "interface", "class"}) && peek(1).isName()) {
            fail(peek().span, fmt::format("a type is declared as 'type {} {} {{ ... }}'", peek(1).text,
                                          at("interface") ? "interface" : "struct"));
        }
        fail(peek().span, "outside a function, only 'var', 'const', 'type' and 'func' may start a line",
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

// import-spec = [name | "."] string
const Node* Parser::importSpec() {
    const bool isRenamed = (isIdentifier(peek()) || at(".")) && peek(1).kind == TokenKind::String;
    const Node* localName = isRenamed ? make(Kind::Name, advance()) : nullptr;
    if (peek().kind == TokenKind::String) {
        return make(Kind::Import, advance(), {localName});
    }
    fail(peek().span, R"(an import's path goes in double quotes, as in 'import "fmt"')");
}

// declaration = group("var" spec) | group("const" spec) | group("type" type-spec)
const Node* Parser::declaration() {
    if (at("type")) {
        return group(Kind::Types, [&] { return typeSpec(); });
    }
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
    const bool hasType = isConstant ? atType() && !atNewLineOfScript() : !at("=");
    const Node* declaredType = hasType ? type() : nullptr;
    return make(Kind::Spec, first, {declared, declaredType, accept("=") ? expressionList() : nullptr});
}

// type-spec = name [type-parameters] ["="] type
const Node* Parser::typeSpec() {
    const Token& declaredName = *name("the type's name")->token;
    const Node* parameters = atTypeParameters() ? typeParameters() : nullptr;
    const Kind kind = accept("=") ? Kind::AliasSpec : Kind::TypeSpec;
    return make(kind, declaredName, {type(), parameters});
}

/// After a type's name, `[N]` is the length of an array, and `[T any]` a list of type parameters.
bool Parser::atTypeParameters() const {
    return at("[") && peek(1).isName() &&
           (peek(2).isName() || peek(2).isAnyOf({",", "~"}) || (peek(2).is("[") && peek(3).is("]")));
}

// type-parameters = "[" name [constraint] {"," name [constraint]} [","] "]"
const Node* Parser::typeParameters() {
    const Token& bracket = advance();
    for (bool more = true; more && !at("]"); more = accept(",")) {
        name("a type parameter");
        if (!at(",")) {
            constraint();
        }
    }
    expect("]", "after the type parameters");
    return make(Kind::TypeParameters, bracket);
}

/// A statement of a script may start with a function literal, as in `func() {...}()`.
bool Parser::atFunctionDeclaration() const {
    if (!atKeyword("func") || !isScript() || !peek(1).is("(")) {
        return atKeyword("func");
    }
    const std::size_t next = afterBrackets(1);
    return isIdentifier(peek(next)) && peek(next + 1).is("(");
}

// function = "func" [fields] name [type-parameters] signature [block]
const Node* Parser::function() {
    advance();
    const Node* receivers = at("(") ? fields() : nullptr;
    if (receivers != nullptr && receivers->size() != 1) {
        fail(receivers->span, "a method has one receiver, as in 'func (p Point) length() int'");
    }
    const Token& functionName = *name("the function's name")->token;
    const Node* parameters = at("[") ? typeParameters() : nullptr;
    const Node* functionType = signature(peek());
    const bool hasBody = !at(";") || peek(1).is("{");
    return make(Kind::Function, functionName,
                {functionType, hasBody ? block("to open the function") : nullptr,
                 receivers != nullptr ? receivers->children[0] : nullptr, parameters});
}

} // namespace triad::go
