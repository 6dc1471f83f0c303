// Go's types. Identical types are one object, so they are compared as pointers. Each named type is one of its own.
#pragma once

#include "triad/ast/types.hpp"

#include <deque>
#include <functional>
#include <unordered_map>
#include <unordered_set>

namespace triad::go {

struct Package;
struct Symbol;
struct Type;
using TypeRef = const Type*;

enum class TypeKind : std::uint8_t {
    Invalid, ///< of what has a mistake, about which nothing more is said
    Bool,
    Integer,
    Float,
    String,
    Nil,
    Address, ///< the library's pointer to anything
    Array,
    Slice,
    Map,
    Pointer,
    Function,
    Struct,
    Interface,
    Tuple, ///< the results of a call, unless there is just one
    Named,
};

/// The name of a field or a method. One that is not exported belongs to its package, and differs from any other's.
struct MemberName {
    std::string_view text;
    const Package* package = nullptr;

    bool operator==(const MemberName&) const = default;
};

/// A field of a struct, or a method of an interface.
struct Member {
    MemberName name;
    TypeRef type;
    bool isEmbedded = false;
    std::string_view tag;

    bool operator==(const Member&) const = default;
};

struct Type {
    TypeKind kind;
    std::string name; ///< of a basic or a named type
    bool isUntyped = false;
    ast::IntegerFormat format; ///< of an Integer. A Float has its bits here.
    TypeRef element = nullptr;
    TypeRef key = nullptr;
    std::int64_t length = 0;
    std::vector<Member> members; ///< an interface has those that it embeds too, all sorted by name
    std::vector<TypeRef> parameters;
    std::vector<TypeRef> results; ///< also of a Tuple
    bool isVariadic = false;      ///< the last parameter is then a slice
    Symbol* symbol = nullptr;     ///< of a Named type, which has its underlying type and its methods
    std::uint32_t number = 0;
};

class Types {
    // This comes first, since the basic types below are made in it.
    std::deque<Type> all_;

public:
    /// `complete` is called on a named type's symbol before its underlying type or its methods are read.
    Types(WordWidth width, std::function<void(Symbol&)> complete);

    const TypeRef invalid, boolean, string, address, integer, unsignedInteger, uintptr, int8, int16, int32, int64,
        uint8, uint16, uint32, uint64, float32, float64;
    const TypeRef untypedBool, untypedInteger, untypedRune, untypedFloat, untypedString, untypedNil;
    TypeRef any = nullptr;
    TypeRef error = nullptr;

    TypeRef arrayOf(TypeRef element, std::int64_t length) {
        return intern({.kind = TypeKind::Array, .element = element, .length = length});
    }
    TypeRef sliceOf(TypeRef element) { return intern({.kind = TypeKind::Slice, .element = element}); }
    TypeRef pointerTo(TypeRef element) { return intern({.kind = TypeKind::Pointer, .element = element}); }
    TypeRef mapOf(TypeRef key, TypeRef element) {
        return intern({.kind = TypeKind::Map, .element = element, .key = key});
    }
    TypeRef structOf(std::vector<Member> fields) {
        return intern({.kind = TypeKind::Struct, .members = std::move(fields)});
    }
    TypeRef interfaceOf(std::vector<Member> methods);
    TypeRef function(std::vector<TypeRef> parameters, std::vector<TypeRef> results, bool isVariadic = false);
    TypeRef tupleOf(std::vector<TypeRef> results) {
        return intern({.kind = TypeKind::Tuple, .results = std::move(results)});
    }
    TypeRef newNamed(Symbol& symbol);

    /// What a named type is defined as in the end. Any other type is its own.
    const Type& underlying(TypeRef type) const {
        return type->kind == TypeKind::Named ? underlyingOfNamed(type) : *type;
    }
    TypeKind kindOf(TypeRef type) const { return underlying(type).kind; }
    bool is(TypeRef type, TypeKind kind) const { return kindOf(type) == kind; }
    bool isNumeric(TypeRef type) const { return is(type, TypeKind::Integer) || is(type, TypeKind::Float); }
    bool isOrdered(TypeRef type) const { return isNumeric(type) || is(type, TypeKind::String); }
    /// Whether a constant can have the type.
    bool isBasic(TypeRef type) const {
        using enum TypeKind;
        const TypeKind kind = kindOf(type);
        return kind == Bool || kind == Integer || kind == Float || kind == String;
    }
    bool hasNil(TypeRef type) const;
    bool isComparable(TypeRef type) const;
    /// Whether it is a slice whose elements have this underlying type.
    bool isSliceOf(TypeRef type, TypeRef element) const;
    /// The array that the type is or points to; or null.
    const Type* arrayBehind(TypeRef type) const;
    /// The type that an untyped value takes where nothing asks for another.
    TypeRef defaultOf(TypeRef type) const;
    /// Conversions ignore the tags of fields.
    TypeRef withoutTags(TypeRef type);

private:
    TypeRef add(Type type);
    TypeRef intern(Type type);
    const Type& underlyingOfNamed(TypeRef type) const;

    std::function<void(Symbol&)> complete_;
    /// Hash consing. The parts of a type are interned before it is, so they can be compared as pointers.
    struct HashOfParts {
        std::size_t operator()(TypeRef type) const;
    };
    struct HaveSameParts {
        bool operator()(TypeRef one, TypeRef other) const;
    };
    std::unordered_set<TypeRef, HashOfParts, HaveSameParts> interned_;
};

enum class Spelling : std::uint8_t {
    ForMessages, ///< as the program writes it
    AsGoPrints,  ///< as `%T` gives it, such as `main.Point` and `interface {}`
};
std::string spell(TypeRef type, Spelling spelling = Spelling::ForMessages);

} // namespace triad::go
