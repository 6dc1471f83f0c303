#include "types.hpp"

#include "model.hpp"
#include "triad/support/limits.hpp"

#include <algorithm>
#include <tuple>

namespace triad::go {
namespace {

Type integerType(std::string name, int bits, bool isSigned) {
    return {.kind = TypeKind::Integer, .name = std::move(name), .format = {bits, isSigned}};
}

} // namespace

std::size_t Types::HashOfParts::operator()(TypeRef type) const {
    constexpr std::size_t multiplier = 1'000'003; // a prime
    std::size_t hash = static_cast<std::size_t>(type->length) * multiplier + static_cast<std::size_t>(type->kind);
    const auto mixIn = [&](TypeRef part) { hash = hash * multiplier + (part != nullptr ? part->number : 0); };
    mixIn(type->element);
    mixIn(type->key);
    for (const Member& member : type->members) {
        hash += std::hash<std::string_view>()(member.name.text) + std::hash<std::string_view>()(member.tag);
        mixIn(member.type);
    }
    std::ranges::for_each(type->parameters, mixIn);
    std::ranges::for_each(type->results, mixIn);
    return hash;
}

bool Types::HaveSameParts::operator()(TypeRef one, TypeRef other) const {
    const auto partsOf = [](const Type& type) {
        return std::tie(type.kind, type.element, type.key, type.length, type.members, type.parameters, type.results,
                        type.isVariadic);
    };
    return partsOf(*one) == partsOf(*other);
}

Types::Types(WordWidth width, std::function<void(Symbol&)> complete)
    : invalid(add({TypeKind::Invalid, "invalid type"})), boolean(add({TypeKind::Bool, "bool"})),
      string(add({TypeKind::String, "string"})), address(add({TypeKind::Address, "address"})),
      integer(add(integerType("int", width.bits(), true))),
      unsignedInteger(add(integerType("uint", width.bits(), false))),
      uintptr(add(integerType("uintptr", width.bits(), false))), int8(add(integerType("int8", 8, true))),
      int16(add(integerType("int16", 16, true))), int32(add(integerType("int32", 32, true))),
      int64(add(integerType("int64", 64, true))), uint8(add(integerType("uint8", 8, false))),
      uint16(add(integerType("uint16", 16, false))), uint32(add(integerType("uint32", 32, false))),
      uint64(add(integerType("uint64", 64, false))),
      float32(add({.kind = TypeKind::Float, .name = "float32", .format = {32}})),
      float64(add({.kind = TypeKind::Float, .name = "float64", .format = {64}})),
      untypedBool(add({TypeKind::Bool, "bool", true})), untypedInteger(add({TypeKind::Integer, "int", true})),
      untypedRune(add({TypeKind::Integer, "rune", true})), untypedFloat(add({TypeKind::Float, "float64", true})),
      untypedString(add({TypeKind::String, "string", true})), untypedNil(add({TypeKind::Nil, "nil", true})),
      complete_(std::move(complete)) {
    any = interfaceOf({});
}

TypeRef Types::add(Type type) {
    type.number = static_cast<std::uint32_t>(all_.size());
    return &all_.emplace_back(std::move(type));
}

/// A type with an invalid part is invalid, so that it draws no further errors.
TypeRef Types::intern(Type type) {
    const auto isInvalid = [&](TypeRef part) { return part == invalid; };
    if (isInvalid(type.element) || isInvalid(type.key) || std::ranges::any_of(type.members, isInvalid, &Member::type) ||
        std::ranges::any_of(type.parameters, isInvalid) || std::ranges::any_of(type.results, isInvalid)) {
        return invalid;
    }
    const auto known = interned_.find(&type);
    return known != interned_.end() ? *known : *interned_.insert(add(std::move(type))).first;
}

TypeRef Types::interfaceOf(std::vector<Member> methods) {
    std::ranges::stable_sort(methods, {}, [](const Member& method) { return method.name.text; });
    return intern({.kind = TypeKind::Interface, .members = std::move(methods)});
}

TypeRef Types::function(std::vector<TypeRef> parameters, std::vector<TypeRef> results, bool isVariadic) {
    return intern({.kind = TypeKind::Function,
                   .parameters = std::move(parameters),
                   .results = std::move(results),
                   .isVariadic = isVariadic});
}

TypeRef Types::newNamed(Symbol& symbol) {
    return add({.kind = TypeKind::Named, .name = std::string(symbol.name), .symbol = &symbol});
}

const Type& Types::underlyingOfNamed(TypeRef type) const {
    if (type->symbol->underlying == nullptr) {
        complete_(*type->symbol);
    }
    return type->symbol->underlying != nullptr ? *type->symbol->underlying : *invalid;
}

bool Types::hasNil(TypeRef type) const {
    using enum TypeKind;
    const TypeKind kind = kindOf(type);
    return kind == Pointer || kind == Slice || kind == Map || kind == Function || kind == Interface || kind == Address;
}

bool Types::isComparable(TypeRef type) const {
    const Type& shape = underlying(type);
    switch (shape.kind) {
    case TypeKind::Slice:
    case TypeKind::Map:
    case TypeKind::Function:
    case TypeKind::Nil:
        return false;
    case TypeKind::Array:
        return isComparable(shape.element);
    case TypeKind::Struct:
        return std::ranges::all_of(shape.members, [&](const Member& field) { return isComparable(field.type); });
    default:
        return true;
    }
}

bool Types::isSliceOf(TypeRef type, TypeRef element) const {
    return is(type, TypeKind::Slice) && &underlying(underlying(type).element) == element;
}

const Type* Types::arrayBehind(TypeRef type) const {
    const Type& shape = underlying(is(type, TypeKind::Pointer) ? underlying(type).element : type);
    return shape.kind == TypeKind::Array ? &shape : nullptr;
}

TypeRef Types::defaultOf(TypeRef type) const {
    if (!type->isUntyped || type == untypedNil) {
        return type;
    }
    if (type->kind == TypeKind::Integer) {
        return type == untypedRune ? int32 : integer;
    }
    if (type == untypedFloat) {
        return float64;
    }
    return type == untypedBool ? boolean : string;
}

TypeRef Types::withoutTags(TypeRef type) {
    if (!type->name.empty()) {
        return type;
    }
    Type bare = *type;
    for (TypeRef* part : {&bare.element, &bare.key}) {
        *part = *part != nullptr ? withoutTags(*part) : nullptr;
    }
    for (Member& member : bare.members) {
        member = {member.name, withoutTags(member.type), member.isEmbedded};
    }
    for (std::vector<TypeRef>* list : {&bare.parameters, &bare.results}) {
        std::ranges::transform(*list, list->begin(), [&](TypeRef each) { return withoutTags(each); });
    }
    return intern(std::move(bare));
}

} // namespace triad::go
