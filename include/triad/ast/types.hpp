// The types of the AST. Equal types have equal ids.
#pragma once

#include "triad/support/id.hpp"

#include <map>
#include <string>

namespace triad::ast {

using TypeId = Id<struct TypeTag>;

enum class TypeKind : std::uint8_t {
    Void,
    Int,     ///< the signed word
    Bool,    ///< a word that is 0 or 1
    Byte,    ///< reads as 0 to 255, and truncates on every store
    Pointer, ///< a word that holds an address
    Array,
};

struct Type {
    TypeKind kind;
    TypeId element;          ///< of a pointer or an array
    std::int64_t length = 0; ///< of an array

    auto operator<=>(const Type&) const = default;
};

constexpr TypeId voidType{0};
constexpr TypeId intType{1};
constexpr TypeId boolType{2};
constexpr TypeId byteType{3};

class TypeTable {
public:
    TypeTable();

    TypeId pointerTo(TypeId element) { return intern({TypeKind::Pointer, element}); }
    TypeId arrayOf(TypeId element, std::int64_t length) { return intern({TypeKind::Array, element, length}); }

    Type operator[](TypeId id) const { return types_[id]; }
    bool isArray(TypeId id) const { return types_[id].kind == TypeKind::Array; }
    bool isPointer(TypeId id) const { return types_[id].kind == TypeKind::Pointer; }

    /// What is left of a type when all its array dimensions are taken off.
    TypeId scalarOf(TypeId id) const;
    /// How many scalars a value of the type holds. Frontends keep this within limits::arrayElements.
    std::int64_t scalarCount(TypeId id) const;
    /// As the AST printer shows it: `int`, `*byte`, `[2][3]bool`.
    std::string spell(TypeId id) const;

private:
    TypeId intern(Type type);

    IdVector<TypeId, Type> types_;
    std::map<Type, TypeId> ids_;
};

} // namespace triad::ast
