// Checks selectors, indexing, slicing and type assertions, and hands each other expression to its file.
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

std::string Checker::describe(TypeRef type) {
    std::string name = spell(type);
    if (type->kind == TypeKind::Nil) {
        return name;
    }
    return (std::string_view("aeioAEIO").find(name[0]) != std::string_view::npos ? "an " : "a ") + name;
}

/// The library has no mistakes, except that its numbers need room.
Diagnostic& Checker::error(Span span, std::string message) {
    constexpr int fewestBits = 16;
    if (isInLibrary() && width_.bits() < fewestBits) {
        throw Error(
            fmt::format("this program needs Go's library, and that needs an int of at least {} bits", fewestBits));
    }
    return diagnostics_.error(span, std::move(message));
}

Meaning Checker::reject(Span span, std::string message, std::string note) {
    Diagnostic& reported = error(span, std::move(message));
    if (!note.empty()) {
        reported.note(std::move(note));
    }
    return invalid();
}

/// A value of a named type whose definition has a mistake is invalid too.
Meaning Checker::valueOfType(TypeRef type, Mode mode) const {
    const bool isBroken =
        type == types_.invalid || (type->symbol != nullptr && type->symbol->underlying == types_.invalid);
    return isBroken ? invalid() : Meaning{.mode = mode, .type = type};
}

Meaning& Checker::expression(const Node& node, TypeRef expected) {
    // Declarations that are checked on demand add to the depth of the trees that need them.
    if (++depth_ > 2 * limits::treeHeight) {
        failTooHigh(node.span);
    }
    const Meaning meaning = dispatch(node, expected);
    --depth_;
    return model[node] = meaning;
}

Meaning Checker::dispatch(const Node& node, TypeRef expected) {
    switch (node.kind) {
    case Kind::Number:
        return number(node);
    case Kind::Rune:
        return rune(node);
    case Kind::String:
        return string(node);
    case Kind::Name:
        return name(node);
    case Kind::Selector:
        return selector(node);
    case Kind::Call:
        return call(node);
    case Kind::Index:
        return index(node);
    case Kind::Slice:
        return slice(node);
    case Kind::Assertion:
        return assertion(node);
    case Kind::Unary:
        return unaryOperation(node);
    case Kind::Binary: {
        const bool isLeftValid = value(node[0]).isValid();
        return value(node[1]).isValid() && isLeftValid ? operation(node.text(), node[0], node[1], node) : invalid();
    }
    case Kind::Bracketed:
        return expression(node[0]);
    case Kind::Literal:
        return compositeLiteral(node, expected);
    case Kind::FunctionLiteral:
        return functionLiteral(node);
    case Kind::Spread:
        return reject(node.token->span,
                      "'...' passes a slice to a function that takes any number of arguments, and this does not");
    default:
        return valueOfType(typeLiteral(node), Mode::Type);
    }
}

Meaning& Checker::value(const Node& node, TypeRef expected) {
    expression(node, expected);
    return requireValue(node);
}

Meaning& Checker::requireValue(const Node& node) {
    Meaning& meaning = model[node];
    if (meaning.mode == Mode::Type) {
        meaning = reject(node.span, fmt::format("'{}' is a type, and not a value", spell(meaning.type)));
    } else if (meaning.mode == Mode::Package || meaning.mode == Mode::BuiltIn) {
        meaning = reject(node.span, meaning.mode == Mode::Package
                                        ? "a package is not a value"
                                        : fmt::format("'{}' is built in, so it can only be called", node.text()));
    } else if (meaning.type->kind == TypeKind::Tuple) {
        const std::size_t count = meaning.type->results.size();
        meaning = reject(node.span, fmt::format("'{}' returns {}, where one is needed", withoutBrackets(node)[0].text(),
                                                count == 0 ? "no value" : countOf(count, "value")));
    } else if (meaning.isValid() && types_.is(meaning.type, TypeKind::Invalid)) {
        meaning = invalid();
    }
    return meaning;
}

Meaning Checker::selector(const Node& node) {
    const Meaning& whole = expression(node[0]);
    if (whole.mode == Mode::Package) {
        return packageMember(node, *whole.symbol->imported);
    }
    if (whole.mode != Mode::Type && !requireValue(node[0]).isValid()) {
        return invalid();
    }
    Selection found = findMember(types_, whole.type, memberNamed(node.text()));
    for (auto package = model.packages.begin() + 1;
         isInLibrary() && !found.isFound() && package != model.packages.end(); ++package) {
        found = findMember(types_, whole.type, {node.text(), &*package});
    }
    if (!found.isFound() || (whole.mode == Mode::Type && !found.isMethod())) {
        return reportMissingMember(node, whole.type);
    }
    if (found.isAmbiguous) {
        return reject(node.token->span,
                      fmt::format("several embedded fields of '{}' have a '{}'", spell(whole.type), node.text()),
                      "name the field that you mean");
    }
    if (found.method != nullptr && found.method->routine->hasPointerReceiver && !found.isThroughPointer) {
        if (whole.mode != Mode::Variable) {
            return reject(node.token->span,
                          fmt::format("the method '{}' has a pointer receiver, and this has no address", node.text()),
                          whole.mode == Mode::Type ? fmt::format("write '(*{}).{}'", spell(whole.type), node.text())
                                                   : "put the value in a variable first");
        }
        noteChange(node[0], &Symbol::isAddressTaken);
    }
    if (found.method != nullptr && context_->referrer != nullptr && !found.method->isFromLibrary()) {
        context_->referrer->references.push_back(found.method);
    }
    const bool hasAddress = !found.isMethod() && (found.isThroughPointer || whole.mode == Mode::Variable);
    Meaning meaning = valueOfType(found.type, hasAddress ? Mode::Variable : Mode::Value);
    if (whole.mode == Mode::Type && meaning.isValid()) {
        // A method expression is a function whose first parameter is the receiver.
        std::vector<TypeRef> parameters = found.type->parameters;
        parameters.insert(parameters.begin(), whole.type);
        meaning.type = types_.function(std::move(parameters), found.type->results, found.type->isVariadic);
    }
    meaning.selection = &model.selections.emplace_back(std::move(found));
    return meaning;
}

Meaning Checker::reportMissingMember(const Node& node, TypeRef type) {
    const TypeRef base = type->kind == TypeKind::Pointer ? type->element : type;
    if (types_.is(base, TypeKind::Invalid) || context_->unit->tree.suspects.contains(node.text())) {
        return invalid();
    }
    NearestName nearest(node.text());
    bool mayBeOfLibrary = base->symbol != nullptr && base->symbol->isFromLibrary();
    const auto consider = [&](std::string_view name) {
        return !mayBeOfLibrary || isExported(name) ? nearest.consider(name) : void();
    };
    std::ranges::for_each(types_.underlying(base).members, [&](const Member& member) { consider(member.name.text); });
    if (base->symbol != nullptr) {
        std::ranges::for_each(base->symbol->methods, [&](const Symbol* method) { consider(method->name); });
    }
    for (const Member& field : types_.underlying(base).members) {
        const Symbol* embedded = (field.type->kind == TypeKind::Pointer ? field.type->element : field.type)->symbol;
        mayBeOfLibrary = mayBeOfLibrary || (field.isEmbedded && embedded != nullptr && embedded->isFromLibrary());
    }
    if (mayBeOfLibrary && isExported(node.text())) {
        return reportedNames_.insert(node.text()).second
                   ? reject(node.token->span,
                            outsideSubset(fmt::format("'{}.{}'", spell(base), node.text())) + nearest.suggestion())
                   : invalid();
    }
    const bool pointsToInterface = base != type && types_.is(base, TypeKind::Interface);
    return reject(node.token->span,
                  fmt::format("{} has no field or method named '{}'{}", describe(type), node.text(),
                              pointsToInterface ? "" : nearest.suggestion()),
                  pointsToInterface ? "a pointer to an interface has no methods; use the interface itself"
                  : node.token->isAnyOf({"length", "size", "len"}) ? "a length is written 'len(x)'"
                                                                   : "");
}

std::optional<std::int64_t> Checker::indexValue(const Node& node, std::optional<std::int64_t> limit,
                                                std::string_view role) {
    const Meaning& meaning = model[node];
    if (meaning.type->isUntyped) {
        convertUntyped(node, types_.integer);
    }
    if (meaning.isValid() && !types_.is(meaning.type, TypeKind::Integer)) {
        reject(node.span, fmt::format("{} must be an int, but this is {}", role, describe(meaning.type)));
    } else if (meaning.constant != nullptr) {
        const BigInteger& position = meaning.constant->number.numerator();
        if (position.isNegative() || !position.fitsIn(width_.bits(), true) ||
            (limit && position.toInteger() >= *limit)) {
            reject(node.span, limit && *limit > 0
                                  ? fmt::format("the index {} is out of range: the elements are numbered from 0 to {}",
                                                position.toString(), *limit - 1)
                                  : fmt::format("{} cannot be {}", role, position.toString()));
            return std::nullopt;
        }
        return position.toInteger();
    }
    return std::nullopt;
}

Meaning Checker::index(const Node& node) {
    const Meaning& whole = expression(node[0]);
    if (whole.isValid() && (node.size() > 2 || whole.mode == Mode::Type)) {
        return reject(node.token->span, whole.mode == Mode::Type
                                            ? fmt::format("the brackets come before the element's type, as in '[10]{}'",
                                                          spell(whole.type))
                                            : "each index has brackets of its own, as in 'a[i][j]'");
    }
    if (!requireValue(node[0]).isValid() || node.size() > 2) {
        expression(node[1]);
        return invalid();
    }
    const Type& shape = types_.underlying(settled({&node[0], whole.type, node[0].span}));
    const Operand position = operandOf(node[1]);
    if (shape.kind == TypeKind::Map) {
        assign(position, shape.key, "a key of this map");
        return valueOfType(shape.element, Mode::MapElement);
    }
    if (const Type* array = types_.arrayBehind(whole.type)) {
        indexValue(node[1], array->length, "an index");
        return valueOfType(array->element, whole.mode == Mode::Variable || shape.kind == TypeKind::Pointer
                                               ? Mode::Variable
                                               : Mode::Value);
    }
    if (shape.kind != TypeKind::Slice && shape.kind != TypeKind::String) {
        const bool pointsToList = shape.kind == TypeKind::Pointer && (types_.is(shape.element, TypeKind::Slice) ||
                                                                      types_.is(shape.element, TypeKind::Map));
        return !whole.isValid()
                   ? invalid()
                   : reject(node[0].span,
                            fmt::format("only an array, a slice, a string or a map can be indexed, and this is {}",
                                        describe(whole.type)),
                            pointsToList ? "follow the pointer first, as in '(*p)[i]'" : "");
    }
    indexValue(node[1], whole.constant != nullptr ? std::optional(std::ssize(whole.constant->text)) : std::nullopt,
               "an index");
    return shape.kind == TypeKind::Slice ? valueOfType(shape.element, Mode::Variable) : valueOfType(types_.uint8);
}

Meaning Checker::slice(const Node& node) {
    const TypeRef type = settled(operandOf(node[0]));
    const Meaning& whole = model[node[0]];
    const Type* array = types_.arrayBehind(type);
    const std::int64_t length = array != nullptr            ? array->length
                                : whole.constant != nullptr ? std::ssize(whole.constant->text)
                                                            : INT64_MAX;
    std::int64_t lowest = 0;
    for (const Node* bound : node.children.subspan(1)) {
        const std::optional<std::int64_t> known =
            bound != nullptr && value(*bound).isValid() ? indexValue(*bound, std::nullopt, "an index") : std::nullopt;
        if (known && (*known < lowest || *known > length)) {
            reject(bound->span, *known < lowest
                                    ? "this index is less than the one before it"
                                    : fmt::format("the index {} is past the end, which is at {}", *known, length));
        }
        lowest = std::max(lowest, known.value_or(0));
    }
    if (node.has(3) && (!node.has(2) || types_.is(type, TypeKind::String))) {
        return reject(node[3].span, node.has(2) ? "a string has no capacity, so it takes no third index"
                                                : "a third index needs a second");
    }
    if (types_.is(type, TypeKind::Array)) {
        noteChange(node[0], &Symbol::isAddressTaken);
        if (whole.mode != Mode::Variable) {
            return reject(node[0].span, "only an array in a variable can be sliced");
        }
    }
    if (array == nullptr && whole.isValid() && !types_.is(type, TypeKind::Slice) &&
        !types_.is(type, TypeKind::String)) {
        return reject(node[0].span,
                      fmt::format("only an array, a slice or a string can be sliced, and this is {}", describe(type)));
    }
    return valueOfType(array != nullptr ? types_.sliceOf(array->element) : type);
}

Meaning Checker::assertion(const Node& node) {
    const Meaning& tested = value(node[0]);
    if (!node.has(1)) {
        return reject(node.span, "'.(type)' belongs in the header of a 'switch'");
    }
    const TypeRef type = typeFrom(node[1]);
    if (tested.isValid() && !types_.is(tested.type, TypeKind::Interface)) {
        return reject(node[0].span,
                      fmt::format("only an interface has a type to assert, and this is {}", describe(tested.type)),
                      fmt::format("to convert it, write '{}(x)'", spell(type)));
    }
    checkMayHold(tested.type, node[1]);
    return valueOfType(type);
}

void Checker::checkMayHold(TypeRef interface, const Node& type) {
    const TypeRef held = model[type].type;
    if (types_.is(held, TypeKind::Interface) || types_.is(held, TypeKind::Invalid)) {
        return;
    }
    if (const Member* missing = findMissingMethod(types_, held, interface)) {
        error(type.span, fmt::format("{} can never hold {}, which lacks its method '{}'", describe(interface),
                                     describe(held), missing->name.text));
    }
}

} // namespace triad::go
