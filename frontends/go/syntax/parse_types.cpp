// The rules for types, and for the lists of parameters, fields and methods in them.
#include "parser.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

bool Parser::atType() const {
    return isIdentifier(peek()) || peek().isAnyOf({"[", "*", "(", "<-", "map", "chan", "func", "struct", "interface"});
}

std::size_t Parser::afterBrackets(std::size_t opening) const {
    std::size_t position = opening;
    for (int depth = 0; peek(position).kind != TokenKind::End && (position == opening || depth > 0); ++position) {
        depth += peek(position).isAnyOf({"(", "["}) ? 1 : 0;
        depth -= peek(position).isAnyOf({")", "]"}) ? 1 : 0;
    }
    return position;
}

// type = type-name | "[" [expression | "..."] "]" type | "*" type | "(" type ")" | "map" "[" type "]" type
//      | "func" signature | struct | interface | ("chan" ["<-"] | "<-" "chan") type
const Node* Parser::type() {
    if (isIdentifier(peek())) {
        return typeName();
    }
    const Nesting nesting(*this);
    const Token& start = peek();
    if (accept("[")) {
        if (accept("]")) {
            return make(Kind::SliceType, start, {type()});
        }
        const Node* length = accept("...") ? nullptr : enclosedExpression();
        expect("]", "after the array's length");
        return make(Kind::ArrayType, start, {length, type()});
    }
    if (accept("*")) {
        return make(Kind::Unary, start, {type()});
    }
    if (accept("(")) {
        const Node* inner = type();
        expect(")", "to close the bracket");
        return make(Kind::Bracketed, start, {inner});
    }
    if (accept("map")) {
        expect("[", "and the key's type after 'map'");
        const Node* key = type();
        expect("]", "after the key's type");
        return make(Kind::MapType, start, {key, type()});
    }
    if (accept("func")) {
        return signature(start);
    }
    if (at("struct")) {
        return members(Kind::StructType, [&](Nodes& list) { addStructFields(list); });
    }
    if (at("interface")) {
        return members(Kind::InterfaceType, [&](Nodes& list) { addInterfaceElement(list); });
    }
    if (!at("chan") && !(at("<-") && peek(1).is("chan"))) {
        failExpected("a type", "types are written like 'int', 'string', '[]int' and '*Point'");
    }
    accept(advance().is("chan") ? "<-" : "chan");
    return make(Kind::ChannelType, start, {type()});
}

// type-name = name ["." name] ["[" type {"," type} "]"]
const Node* Parser::typeName() {
    const Node* named = name("a type");
    if (accept(".")) {
        named = make(Kind::Selector, *name("a name after '.'")->token, {named});
    }
    if (!at("[") || atNewLineOfScript()) {
        return named;
    }
    const Token& bracket = advance();
    if (at("]") || peek().kind == TokenKind::Number) {
        fail(bracket.span, fmt::format("the brackets come before the element's type, as in '[{}]{}'",
                                       at("]") ? "" : peek().text, named->text()));
    }
    Nodes children{named};
    for (bool more = true; more && !at("]"); more = accept(",")) {
        children.push_back(type());
    }
    expect("]", "after the type arguments");
    children.push_back(nullptr); // which tells it from an index
    return make(Kind::Index, bracket, children);
}

// signature = fields [type | fields]
const Node* Parser::signature(const Token& start) {
    const Node* parameters = fields();
    const Token& next = peek();
    if (atNewLineOfScript() || !atType()) {
        return make(Kind::FunctionType, start, {parameters, make(Kind::List, previous())});
    }
    const Node* results = at("(") ? fields() : make(Kind::List, next, {make(Kind::Field, next, {nullptr, type()})});
    return make(Kind::FunctionType, start, {parameters, results});
}

/// Gives a name and its type, or else one thing and null. That thing is a type, or a name that shares the next type.
std::pair<const Node*, const Node*> Parser::parameter() {
    const auto parameterType = [&] {
        const Token& dots = peek();
        return accept("...") ? make(Kind::Variadic, dots, {type()}) : type();
    };
    const bool hasTypeArguments = peek(1).is("[") && peek(afterBrackets(1)).isAnyOf({",", ")"});
    if (!isIdentifier(peek()) || peek(1).isAnyOf({",", ")", "."}) || hasTypeArguments) {
        return {parameterType(), nullptr};
    }
    const Node* first = name("a parameter");
    return {first, atType() || at("...") ? parameterType() : nullptr};
}

// fields = "(" [parameter {"," parameter} [","]] ")"
// parameter = name | [name] ["..."] type
const Node* Parser::fields() {
    const Token& bracket = expect("(", "before the parameters");
    std::vector<std::pair<const Node*, const Node*>> entries;
    for (bool more = true; more && !at(")"); more = accept(",")) {
        entries.push_back(parameter());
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

// members(member) = keyword "{" {member ";"} "}"
template <class Member>
const Node* Parser::members(Kind kind, Member addMember) {
    const Token& keyword = advance();
    expect("{", fmt::format("after '{}'", keyword.text));
    Nodes list;
    while (!accept("}")) {
        addMember(list);
        if (!accept(";") && !at("}") && !atNewLineOfScript()) {
            failExpected("the end of the line",
                         at(",") ? "each member has a line of its own, with no comma after it" : "");
        }
    }
    return make(kind, keyword, list);
}

// struct-fields = (name {"," name} type | ["*"] type-name) [string]
void Parser::addStructFields(Nodes& fields) {
    const Token& start = peek();
    const auto endsField = [&](const Token& token) {
        return token.isAnyOf({";", "}"}) || token.kind == TokenKind::String || (isScript() && token.startsLine);
    };
    const bool isEmbedded = at("*") || peek(1).is(".") || endsField(peek(peek(1).is("[") ? afterBrackets(1) : 1));
    Nodes names;
    for (bool more = !isEmbedded; more; more = accept(",")) {
        names.push_back(name("a field's name"));
    }
    if (at(":")) {
        fail(peek().span, "no ':' comes between a field's name and its type");
    }
    const Node* fieldType = type();
    const Node* tag = peek().kind == TokenKind::String ? make(Kind::String, advance()) : nullptr;
    for (const Node* each : isEmbedded ? Nodes{nullptr} : names) {
        fields.push_back(make(Kind::Field, each != nullptr ? *each->token : start, {each, fieldType, tag}));
    }
}

// interface-element = name signature | constraint
void Parser::addInterfaceElement(Nodes& elements) {
    const Token& start = peek();
    const Node* method = peek(1).is("(") && isIdentifier(start) ? name("a method's name") : nullptr;
    elements.push_back(make(Kind::Field, start, {method, method != nullptr ? signature(peek()) : constraint()}));
}

// constraint = ["~"] type {"|" ["~"] type}
const Node* Parser::constraint() {
    const auto term = [&] {
        const Token& tilde = peek();
        return accept("~") ? make(Kind::TypeParameters, tilde, {type()}) : type();
    };
    const Node* result = term();
    while (at("|")) {
        const Token& bar = advance();
        result = make(Kind::TypeParameters, bar, {result, term()});
    }
    return result;
}

} // namespace triad::go
