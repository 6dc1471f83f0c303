// Builds the type that a piece of syntax writes.
#include "checker.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

/// An embedded field is named after its type.
const Node& nameOfEmbedded(const Node& type) {
    return type.kind == Kind::Unary ? type[0] : type;
}

} // namespace

TypeRef Checker::typeFrom(const Node& node) {
    Meaning& meaning = expression(node);
    if (meaning.isValid() && meaning.mode != Mode::Type) {
        meaning = reject(node.span, fmt::format("'{}' is not a type", input_.sources.text(node.span)),
                         node.kind == Kind::Name ? "a name comes before its type, as in 'n int'" : "");
    }
    return meaning.type;
}

TypeRef Checker::typeLiteral(const Node& node) {
    switch (node.kind) {
    case Kind::SliceType:
        return types_.sliceOf(typeFrom(node[0]));
    case Kind::MapType: {
        const TypeRef key = typeFrom(node[0]);
        postponed_.emplace_back([this, key, &node] {
            if (!types_.isComparable(key)) {
                diagnostics_.error(node[0].span,
                                   fmt::format("{} cannot be a map's key, since it cannot be compared", describe(key)));
            }
        });
        return types_.mapOf(key, typeFrom(node[1]));
    }
    case Kind::FunctionType:
        rejectRepeatedNames(node);
        return signature(node);
    case Kind::StructType:
        return structType(node);
    case Kind::InterfaceType:
        return interfaceType(node);
    case Kind::Variadic:
        return reject(node.token->span, "only the last parameter of a function can have '...'").type;
    default:
        break;
    }
    if (!node.has(0)) {
        return reject(node.span, "'[...]' counts the values of a literal, so it cannot be used without one").type;
    }
    const Meaning& length = value(node[0]);
    if (length.isValid() && length.mode != Mode::Constant) {
        return reject(node[0].span, "an array's length must be a constant that is not negative",
                      "declare the length with 'const', or make a slice, as in 'make([]int, n)'")
            .type;
    }
    const std::optional<std::int64_t> count = indexValue(node[0], std::nullopt, "an array's length");
    return count ? arrayType(node, *count) : types_.invalid;
}

TypeRef Checker::arrayType(const Node& node, std::int64_t length) {
    const TypeRef array = types_.arrayOf(typeFrom(node[1]), length);
    postponed_.emplace_back([this, array, &node] {
        if (countScalars(array) > limits::arrayElements && countScalars(array->element) <= limits::arrayElements) {
            diagnostics_.error(node.span,
                               fmt::format("this array exceeds the limit of {} elements", limits::arrayElements));
        }
    });
    return array;
}

/// Any count above the limit is given as just above it. A type that is still being defined counts as empty.
std::optional<std::int64_t> Checker::countScalars(TypeRef type) {
    constexpr std::int64_t tooMany = limits::arrayElements + 1;
    if (type->symbol != nullptr && type->symbol->underlying == nullptr &&
        type->symbol->state == Symbol::State::Checking) {
        return 0;
    }
    const Type& shape = types_.underlying(type);
    if (shape.kind != TypeKind::Array && shape.kind != TypeKind::Struct) {
        return 1;
    }
    if (const auto [known, isNew] = scalarCounts_.try_emplace(type); !isNew) {
        return known->second;
    }
    std::optional<std::int64_t> count = shape.kind == TypeKind::Array ? countScalars(shape.element) : 0;
    if (count && shape.kind == TypeKind::Array) {
        count = *count * std::min(shape.length, tooMany);
    }
    for (auto field = shape.members.begin(); count && field != shape.members.end(); ++field) {
        const std::optional<std::int64_t> part = countScalars(field->type);
        count = part ? std::optional(*count + *part) : std::nullopt;
    }
    return scalarCounts_[type] = count ? std::optional(std::min(*count, tooMany)) : std::nullopt;
}

TypeRef Checker::signature(const Node& node) {
    std::vector<TypeRef> parameters;
    bool isVariadic = false;
    for (const Node* field : node[0].children) {
        const Node& written = (*field)[1];
        const Symbol* named = field->has(0) && written.kind == Kind::Name && find(written.text()) == nullptr
                                  ? find(field->text())
                                  : nullptr;
        if (named != nullptr && named->kind == Symbol::Kind::Type && reportedNames_.insert(written.text()).second) {
            error(field->token->span,
                  fmt::format("the type comes after the name: '{} {}'", written.text(), field->text()));
        }
        isVariadic = written.kind == Kind::Variadic && field == node[0].children.back();
        parameters.push_back(isVariadic ? types_.sliceOf(typeFrom(written[0])) : typeFrom(written));
    }
    std::vector<TypeRef> results;
    for (const Node* field : node[1].children) {
        results.push_back(typeFrom((*field)[1]));
    }
    return types_.function(std::move(parameters), std::move(results), isVariadic);
}

/// This is for a signature without a body. Those of a function are found as its parameters are declared.
void Checker::rejectRepeatedNames(const Node& signature) {
    std::unordered_set<std::string_view> names;
    for (const Node* list : signature.children) {
        for (const Node* field : list->children) {
            if (field->has(0) && !isBlankName((*field)[0]) && !names.insert((*field)[0].text()).second) {
                error((*field)[0].span,
                      fmt::format("there are two parameters or results named '{}'", (*field)[0].text()));
            }
        }
    }
}

TypeRef Checker::structType(const Node& node) {
    std::vector<Member> fields;
    std::unordered_set<std::string_view> names;
    for (const Node* field : node.children) {
        const Node& name = field->has(0) ? (*field)[0] : nameOfEmbedded((*field)[1]);
        const TypeRef type = typeFrom((*field)[1]);
        const Constant* tag = field->has(2) ? string((*field)[2]).constant : nullptr;
        if (!field->has(0) && name.kind != Kind::Name && name.kind != Kind::Selector) {
            return reject(field->span, "a field is a name and its type, or just the name of a type").type;
        }
        if (!name.token->is("_") && !names.insert(name.text()).second) {
            error(name.span, fmt::format("there are two fields named '{}'", name.text()));
        }
        fields.push_back(
            {memberNamed(name.text()), type, !field->has(0), tag != nullptr ? std::string_view(tag->text) : ""});
        if (!field->has(0)) {
            postponed_.emplace_back([this, type, field] {
                const bool isPointer = type->kind == TypeKind::Pointer;
                const TypeKind kind = types_.kindOf(isPointer ? type->element : type);
                if (kind == TypeKind::Pointer || (isPointer && kind == TypeKind::Interface)) {
                    diagnostics_.error(field->span,
                                       fmt::format("{} cannot be embedded; give the field a name", describe(type)));
                }
            });
        }
    }
    return types_.structOf(std::move(fields));
}

/// As in `type T interface { M(interface{ T }) }`.
bool Checker::isEmbeddedInOwnMethod(TypeRef type, const Node& interface) {
    const Symbol* named = type->symbol;
    if (named == nullptr || named->state != Symbol::State::Checking || named->underlying != nullptr) {
        return false;
    }
    const Node& definition = (*named->declaration)[0];
    return definition.kind == Kind::InterfaceType && std::ranges::any_of(definition.children, [&](const Node* method) {
               return method->has(0) && method->span.begin < interface.span.begin &&
                      interface.span.begin < method->span.end;
           });
}

TypeRef Checker::interfaceType(const Node& node) {
    std::vector<Member> methods;
    std::unordered_set<std::string_view> ownNames;
    const auto add = [&](const Member& method, const Node& element) {
        const auto earlier = std::ranges::find(methods, method.name, &Member::name);
        if (earlier == methods.end()) {
            methods.push_back(method);
        }
        const bool isWrittenTwice = element.has(0) && !ownNames.insert(method.name.text).second;
        if (isWrittenTwice || std::ranges::find(methods, method.name, &Member::name)->type != method.type) {
            error(element.span, fmt::format("there are two methods named '{}'", method.name.text));
        }
    };
    for (const Node* element : node.children) {
        const TypeRef type = typeFrom((*element)[1]);
        if (element->token->is("_")) {
            return reject(element->span, "a method of an interface needs a name").type;
        }
        if (element->has(0)) {
            add({memberNamed(element->text()), type}, *element);
        } else if (isEmbeddedInOwnMethod(type, node)) {
            return reject(element->span, outsideSubset("an interface that is embedded within one of its own methods"))
                .type;
        } else if (types_.is(type, TypeKind::Interface)) {
            std::ranges::for_each(types_.underlying(type).members,
                                  [&](const Member& method) { add(method, *element); });
        } else {
            return types_.is(type, TypeKind::Invalid)
                       ? types_.invalid
                       : reject(element->span, outsideSubset("a constraint for a type parameter")).type;
        }
    }
    return types_.interfaceOf(std::move(methods));
}

} // namespace triad::go
