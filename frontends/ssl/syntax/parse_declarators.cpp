// The rules for declarators: the stars, brackets and parameter lists around a declared name.
//
// C writes a type from the name outwards. The tree lists the steps the other way, from the specified type inwards,
// which is the order in which the checker builds the type:
//
//     int *(*f[3])(void)        int, pointer to that, function that gives that, pointer to that, array of 3 of those
#include "parser.hpp"

namespace triad::ssl {

// typed-name = specifiers declarator
const Node* Parser::typedName(Naming naming) {
    const Token& start = peek();
    const Node* specified = specifiers();
    Nodes steps;
    const Token* declaredName = derivations(naming, steps);
    if (declaredName != nullptr) {
        declare(*declaredName, Declared::Other);
    }
    return make(Kind::TypedName, start, {specified, makeDeclarator(declaredName, steps)});
}

// declarator = {"*" {qualifier}} [name | "(" declarator ")"] {array-of | function-of}
const Token* Parser::derivations(Naming naming, Nodes& steps) {
    const Nesting nesting(*this);
    while (at("*")) {
        const Token& star = advance();
        laterFeature(star, "pointers");
        steps.push_back(make(Kind::PointerTo, star, qualifiers()));
    }
    const Token* declaredName = nullptr;
    Nodes innerSteps;
    if (atNestedDeclarator(naming)) {
        advance();
        declaredName = derivations(naming, innerSteps);
        expect(")", "to close the bracket");
    } else if (naming == Naming::Required || (naming == Naming::Optional && peek().isName())) {
        declaredName = &name("a variable's name");
    }
    Nodes suffixes;
    while (at("[") || at("(")) {
        if (!suffixes.empty()) {
            laterFeature(peek(), "arrays of arrays");
        }
        suffixes.push_back(at("[") ? arrayOf() : functionOf());
    }
    std::reverse(suffixes.begin(), suffixes.end());
    steps.append(suffixes);
    steps.append(innerSteps);
    return declaredName;
}

/// Where the name may be left out, a bracket can also open a list of parameters, as in `int (int)`.
bool Parser::atNestedDeclarator(Naming naming) {
    return at("(") && (naming == Naming::Required || peek(1).isAnyOf({"*", "(", "["}) ||
                       (naming == Naming::Optional && peek(1).isName() && !startsType(1)));
}

const Node* Parser::makeDeclarator(const Token* declaredName, const Nodes& steps, const Node* initial) {
    const Token& anchor = declaredName != nullptr ? *declaredName : previous();
    const Node* derived = steps.empty() ? nullptr : make(Kind::Derivations, anchor, steps);
    return make(declaredName != nullptr ? Kind::Declarator : Kind::Abstract, anchor, {derived, initial});
}

Parser::Nodes Parser::qualifiers() {
    Nodes found;
    while (keywords_.roleOf(peek()) == Role::Qualifier || atKeyword("static")) {
        found.push_back(make(Kind::Keyword, advance()));
    }
    return found;
}

// array-of = "[" {qualifier} [expression | "*"] "]"
const Node* Parser::arrayOf() {
    const Token& bracket = advance();
    const Nodes qualifying = qualifiers();
    if (at("*") && peek(1).is("]")) {
        advance(); // in a prototype this stands for a size that is not given
    }
    Nodes children{at("]") ? nullptr : expression()};
    if (children[0] == nullptr || children[0]->kind != Kind::Number) {
        laterFeature(bracket, "an array size that is not a number");
    }
    children.append(qualifying);
    expect("]", "after the array's size");
    return make(Kind::ArrayOf, bracket, children);
}

// function-of = "(" [typed-name {"," typed-name} ["," "..."]] ")"
const Node* Parser::functionOf() {
    const Scope scope(*this, Form::C);
    const Token& bracket = advance();
    if (peek().isName() && !startsType(0) && peek(1).isAnyOf({",", ")"})) {
        skipOldStyleDefinition();
    }
    Nodes parameters;
    for (bool more = !at(")"); more; more = accept(",")) {
        if (at("...") && !parameters.empty()) {
            parameters.push_back(make(Kind::Ellipsis, advance()));
            break;
        }
        parameters.push_back(typedName(Naming::Optional));
    }
    expect(")", "after the parameters");
    return make(Kind::FunctionOf, bracket, parameters);
}

/// Only the names that change how the rest is parsed are kept.
void Parser::declare(const Token& declaredName, Declared meaning) {
    if (meaning == Declared::Type || isTypedefName(declaredName) || isReserved(declaredName)) {
        declared_.declare(declaredName.text, meaning);
    }
}

bool Parser::isTypedefName(const Token& token) {
    const Declared* meaning = token.isName() && keywords_.usesCDeclarations() ? declared_.find(token.text) : nullptr;
    return meaning != nullptr && *meaning == Declared::Type;
}

bool Parser::isSslKeyword(const Token& token, std::string_view word) {
    return token.is(word) && (!isInC() || declared_.find(word) == nullptr);
}

} // namespace triad::ssl
