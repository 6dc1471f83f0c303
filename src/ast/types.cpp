#include "triad/ast/types.hpp"

#include <fmt/core.h>

namespace triad::ast {

TypeTable::TypeTable() {
    for (const TypeKind kind : {TypeKind::Void, TypeKind::Int, TypeKind::Bool, TypeKind::Byte}) {
        intern({kind});
    }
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
