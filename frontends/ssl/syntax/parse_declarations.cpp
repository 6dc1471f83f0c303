// The rules for declarations, their specifiers and their initialisers.
#include "../library/library.hpp"
#include "parser.hpp"
#include "refusals.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {

/// Whether a token that is so far ahead starts the specifiers of a type.
bool Parser::startsType(std::size_t ahead) {
    const Token& token = peek(ahead);
    const Role role = keywords_.roleOf(token);
    return (role != Role::None && role != Role::Other) || isTypedefName(token) ||
           (isInC() && token.isAnyOf({"int", "char"}));
}

bool Parser::atDeclaration() {
    if (startsType(0) || atKeyword("_Static_assert")) {
        return !peek(1).is(":");
    }
    if (!at("int") && !at("char")) {
        return isSslKeyword(peek(), "var");
    }
    // Here they may be names too.
    return peek(1).isName() ||
           (peek(1).is("*") && (peek(2).is("*") || (peek(2).isName() && peek(3).isAnyOf({"=", ";", ",", "["}))));
}

/// After the `}` of a type's definition: whether its `;` is missing.
bool Parser::atNextDeclaration() {
    const Role role = keywords_.roleOf(peek());
    return role == Role::Type || role == Role::Storage || (atFunction() && peek(1).isName());
}

// declaration = specifiers [declarator ["=" initialiser] {"," declarator ["=" initialiser]}]
//
// Until its body starts, a function in C's form looks the same. So at the top level this may return one.
const Node* Parser::declaration(bool isTopLevel, const Node* handlerClause) {
    if (atKeyword("_Static_assert")) {
        return staticAssertion();
    }
    const Token& start = peek();
    Nodes children{specifiers()};
    const bool isTypedef = std::ranges::any_of(children[0]->children,
                                               [](const Node* specifier) { return specifier->token->is("typedef"); });
    const bool hasTag = std::ranges::any_of(children[0]->children, [](const Node* specifier) {
        return specifier->kind == Kind::Record || specifier->kind == Kind::Enum;
    });
    const bool declaresOnlyTag = hasTag && (at(";") || (peek().startsLine && atNextDeclaration()));
    for (bool more = !declaresOnlyTag; more; more = accept(",")) {
        if (children.size() > 1) {
            laterFeature(previous(), "several names in one declaration");
        }
        if (start.is("var") && peek().isName() && isReserved(peek())) {
            failExpected("a variable's name", fmt::format("'{}' is a keyword; choose another name", peek().text));
        }
        Nodes steps;
        const Token& declaredName = *derivations(Naming::Required, steps);
        const bool isFunction = !steps.empty() && steps.back()->kind == Kind::FunctionOf;
        declare(declaredName, isTypedef ? Declared::Type : Declared::Other);
        if (isFunction && at("{") && children.size() == 1) {
            if (!isTopLevel) {
                fail(declaredName.span, "a function cannot be defined inside another, or inside a statement");
            }
            return cFunction(handlerClause,
                             make(Kind::TypedName, start, {children[0], makeDeclarator(&declaredName, steps)}));
        }
        children.push_back(makeDeclarator(&declaredName, steps, accept("=") ? initialiser() : nullptr));
    }
    if (handlerClause != nullptr) {
        fail(handlerClause->span, "'interrupt' stands only before a function that has its body");
    }
    return make(Kind::Declaration, start, children);
}

// static-assertion = "_Static_assert" "(" conditional "," string ")"
const Node* Parser::staticAssertion() {
    const Token& keyword = advance();
    laterFeature(keyword, "'_Static_assert'");
    expect("(", "after '_Static_assert'");
    const Node* test = conditional();
    expect(",", "before the message");
    const Node* message = string();
    expect(")", "after the message");
    return make(Kind::StaticAssertion, keyword, {test, message});
}

// specifiers = (keyword | typedef-name | record | enumeration) {keyword | typedef-name | record | enumeration}
const Node* Parser::specifiers() {
    const Nesting nesting(*this);
    const Token& start = peek();
    if (!start.is("var")) {
        laterFeature(start, "types other than 'var'");
    }
    Nodes found;
    // Once there is a type, a name is the one that is being declared, even if it is a typedef name.
    for (bool hasType = false;;) {
        const Role role = keywords_.roleOf(peek());
        const bool isPlainType = peek().isAnyOf({"int", "char"}) ? !hasType || isInC() || peek(1).isName()
                                                                 : !hasType && isSslKeyword(peek(), "var");
        if (!found.empty() && found.back()->has(1) && peek().startsLine && atNextDeclaration()) {
            return make(Kind::Specifiers, start, found);
        }
        if (role == Role::Type && peek().isAnyOf({"struct", "union", "enum"})) {
            found.push_back(at("enum") ? enumeration() : record());
        } else if (isPlainType || (role != Role::None && role != Role::Other)) {
            found.push_back(make(Kind::Keyword, advance()));
        } else if (!hasType && isTypedefName(peek())) {
            found.push_back(make(Kind::TypedefName, advance()));
        } else if (hasType) {
            return make(Kind::Specifiers, start, found);
        } else if (peek().isName() && (peek(1).isName() || peek(1).is("*"))) {
            failUnknownType();
        } else {
            failExpected("a type, such as 'int'");
        }
        hasType = hasType || (role != Role::Qualifier && role != Role::Storage);
    }
}

// record = ("struct" | "union") [name] ["{" {member-declaration | ";"} "}"]
const Node* Parser::record() {
    const Token& keyword = advance();
    const Node* tag = at("{") ? nullptr : make(Kind::Tag, name(fmt::format("a name or '{{' after '{}'", keyword.text)));
    const Token& brace = peek();
    if (!accept("{")) {
        return make(Kind::Record, keyword, {tag, nullptr});
    }
    Nodes members;
    while (!atEnd() && !accept("}")) {
        if (accept(";")) {
            continue;
        }
        parseOrSkip(members, false, false, [&] { return memberDeclaration(); });
    }
    return make(Kind::Record, keyword, {tag, make(Kind::Body, brace, members)});
}

// member-declaration = specifiers [member {"," member}] ";"
// member = declarator [":" conditional] | ":" conditional
const Node* Parser::memberDeclaration() {
    const Token& start = peek();
    Nodes children{specifiers()};
    for (bool more = !at(";"); more; more = accept(",")) {
        Nodes steps;
        const Token* member = at(":") ? &peek() : derivations(Naming::Required, steps);
        const Token& colon = peek();
        if (at("=")) {
            fail(colon.span, "a member has no initial value",
                 "give the values where a variable of this type is declared");
        }
        children.push_back(
            makeDeclarator(member, steps, accept(":") ? make(Kind::BitWidth, colon, {conditional()}) : nullptr));
    }
    return finished(make(Kind::Declaration, start, children));
}

// enumeration = "enum" [name] ["{" name ["=" conditional] {"," name ["=" conditional]} [","] "}"]
const Node* Parser::enumeration() {
    const Token& keyword = advance();
    const Node* tag = at("{") ? nullptr : make(Kind::Tag, name("a name or '{' after 'enum'"));
    const Token& brace = peek();
    if (!accept("{")) {
        return make(Kind::Enum, keyword, {tag, nullptr});
    }
    Nodes enumerators;
    do {
        const Token& constant = name("the name of a constant");
        enumerators.push_back(make(Kind::Enumerator, constant, {accept("=") ? conditional() : nullptr}));
        declare(constant, Declared::Other);
    } while (accept(",") && !at("}"));
    expect("}", "after the constants");
    return make(Kind::Enum, keyword, {tag, make(Kind::Body, brace, enumerators)});
}

// initialiser = expression | "{" [list-item {"," list-item} [","]] "}"
const Node* Parser::initialiser() {
    const Token& brace = peek();
    if (!accept("{")) {
        return expression();
    }
    const Nesting nesting(*this);
    laterFeature(brace, "array initialisers");
    Nodes items;
    for (bool more = true; more && !at("}"); more = accept(",")) {
        items.push_back(listItem());
    }
    expect("}", "after the values");
    return make(Kind::List, brace, items);
}

// list-item = [designator {designator} "="] initialiser
// designator = "." name | "[" conditional "]"
const Node* Parser::listItem() {
    const Token& start = peek();
    Nodes children{nullptr};
    while (at(".") || at("[")) {
        if (advance().is(".")) {
            children.push_back(make(Kind::MemberName, name("a member's name")));
        } else {
            children.push_back(conditional());
            if (at("...")) {
                refuse(Refused::Ranges, peek().span, diagnostics_);
                throw SyntaxError();
            }
            expect("]", "after the index");
        }
    }
    if (children.size() == 1) {
        return initialiser();
    }
    expect("=", "before the value");
    children[0] = initialiser();
    return make(Kind::Designated, start, children);
}

const Token& Parser::name(std::string_view what) {
    const Token& token = peek();
    const bool isFreeInC = token.isAnyOf({"var", "func", "print"}) && function_ != Form::Func;
    const bool isKeyword = (isReserved(token) && !isFreeInC) ||
                           (keywords_.roleOf(token) != Role::None && !token.isAnyOf({"bool", "int", "char"}));
    if (!token.isName() || isKeyword) {
        failExpected(what, token.isName() ? fmt::format("'{}' is a keyword; choose another name", token.text) : "");
    }
    return advance();
}

void Parser::failUnknownType() {
    const Token& word = peek();
    if (tree_.suspects.contains(word.text)) {
        throw SyntaxError(); // its declaration had a mistake, or it has been reported already
    }
    if (const std::optional<std::string_view> header = findHeaderThatDeclares(word.text)) {
        fail(word.span, fmt::format("the type '{}' is not declared", word.text),
             fmt::format("add '#include <{}>'", *header));
    }
    for (const Token* token = tree_.tokens.data(); token != &word; ++token) {
        if (token->isAnyOf({"struct", "union", "enum"}) && token[1].is(word.text)) {
            fail(word.span, fmt::format("this type is written '{} {}'", token->text, word.text),
                 "a 'typedef' would give it a name of one word");
        }
    }
    if (word.isAnyOf({"string", "let"})) {
        fail(word.span, fmt::format("SSL has no '{}'", word.text),
             "declare a number with 'var' or 'int', and text with 'char *'");
    }
    NearestName nearest(word.text);
    for (const char* keyword : {"var", "int", "char", "func", "print", "return", "void", "long", "unsigned", "const",
                                "static", "struct", "volatile"}) {
        nearest.consider(keyword);
    }
    declared_.forEachVisible([&](std::string_view other, Declared /*meaning*/) { nearest.consider(other); });
    fail(word.span, fmt::format("'{}' is not a keyword or a type{}", word.text, nearest.suggestion()));
}

/// Two names in a row begin nothing but a declaration, so the first was meant as a keyword or a type.
void Parser::rejectForeignDeclaration() {
    const Token& word = peek();
    if (!word.isName() || peek(1).startsLine) {
        return;
    }
    if (word.isAnyOf({"def", "function", "fn"}) && peek(1).isName()) {
        fail(word.span, fmt::format("a function starts with 'func', not '{}'", word.text));
    }
    // Nothing can be assigned to a product.
    const bool declaresPointer = peek(1).is("*") && peek(2).isName() && peek(3).is("=");
    const bool isKnownToBeType = peek(1).is("*") && (tree_.suspects.contains(word.text) ||
                                                     (keywords_.usesCDeclarations() && word.text.ends_with("_t")));
    const bool startsPair = (peek(1).isName() || peek(1).kind == TokenKind::Number) && !atKeyword("sizeof");
    if (startsPair || declaresPointer || isKnownToBeType) {
        failUnknownType();
    }
}

} // namespace triad::ssl
