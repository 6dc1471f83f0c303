#include "triad/ast/types.hpp"

#include <fmt/core.h>

namespace triad::ast {

TypeTable::TypeTable() {
    for (const TypeKind kind : {TypeKind::Void, TypeKind::Int, TypeKind::Bool, TypeKind::Byte}) {
        intern({kind});
    }
}

TypeId TypeTable::newEnumeration(Enumeration enumeration, IntegerFormat format) {
    enumeration.name = claimName(enumeration.name);
    return intern(
        {.kind = TypeKind::Integer, .format = format, .enumeration = enumerations_.add(std::move(enumeration))});
}

TypeId TypeTable::newRecord(const std::string& name, bool isUnion, facts::Notation notation) {
    return intern({.kind = TypeKind::Record, .record = records_.add({claimName(name), isUnion, {}, notation})});
}

std::string TypeTable::claimName(const std::string& wanted) {
    const unsigned uses = ++nameUses_[wanted];
    return uses == 1 ? wanted : fmt::format("{}.{}", wanted, uses);
}

IntegerFormat TypeTable::formatOf(TypeId id, WordWidth width) const {
    constexpr IntegerFormat byteFormat{8, false};
    const Type& type = types_[id];
    if (type.kind == TypeKind::Integer) {
        return type.format;
    }
    return type.kind == TypeKind::Byte ? byteFormat : IntegerFormat{width.bits(), type.kind != TypeKind::Pointer};
}

TypeId TypeTable::scalarOf(TypeId id) const {
    while (isArray(id)) {
        id = types_[id].element;
    }
    return id;
}

std::int64_t TypeTable::scalarCount(TypeId id) const {
    std::int64_t count = 1;
    for (; isArray(id); id = types_[id].element) {
        count *= types_[id].length;
    }
    return count;
}

std::string TypeTable::spell(TypeId id) const {
    const Type type = types_[id];
    switch (type.kind) {
    case TypeKind::Void:
        return "void";
    case TypeKind::Int:
        return "int";
    case TypeKind::Bool:
        return "bool";
    case TypeKind::Byte:
        return "byte";
    case TypeKind::Pointer:
        return fmt::format("*{}", spell(type.element));
    case TypeKind::Array:
        return fmt::format("[{}]{}", type.length, spell(type.element));
    case TypeKind::Integer:
        return type.enumeration ? enumerations_[type.enumeration].name
                                : fmt::format("{}int{}", type.format.isSigned ? "" : "u", type.format.bits);
    case TypeKind::Record:
        return records_[type.record].name;
    case TypeKind::Function:
        return "function";
    }
    return {};
}

TypeId TypeTable::intern(Type type) {
    TypeId& id = ids_[type];
    if (!id) {
        id = types_.add(type);
    }
    return id;
}

} // namespace triad::ast
