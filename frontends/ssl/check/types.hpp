// SSL's types, which are those of C99 with a 16-bit `int`. Equal types have equal ids.
//
// They say more than the AST's types do: `short` is not `int`, and qualifiers count. Each has a representation among
// the AST's types, and takes its size from that.
#pragma once

#include "triad/ast/internal/layout.hpp"
#include "triad/support/span.hpp"

#include <deque>
#include <optional>

namespace triad::ssl {

using TypeId = Id<struct SslTypeTag>;
using TagId = Id<struct SslTagTag>;

/// Error is the type of whatever has been reported. It fits everywhere, so that one mistake gives one message.
enum class TypeKind : std::uint8_t { Error, Void, Integer, Pointer, Array, Function, Record };
/// In C's order, which decides the usual arithmetic conversions.
enum class Rank : std::uint8_t { Bool, Char, Short, Int, Long, LongLong };
/// Only `char` is Plain. It holds the same numbers as `unsigned char`, but is another type.
enum class Sign : std::uint8_t { Signed, Unsigned, Plain };
enum class Prototype : std::uint8_t { None, Fixed, Variadic };

struct Qualifiers {
    bool isConst = false;
    bool isVolatile = false;

    auto operator<=>(const Qualifiers&) const = default;
    Qualifiers operator|(Qualifiers other) const { return {isConst || other.isConst, isVolatile || other.isVolatile}; }
};

struct Type {
    TypeKind kind;
    Qualifiers qualifiers; ///< an array has none of its own; its elements have them
    Rank rank = Rank::Int;
    Sign sign = Sign::Signed;
    TypeId element;                     ///< what a pointer points to, an array holds, or a function gives
    std::optional<std::int64_t> length; ///< of an array, if it is known
    Prototype prototype = Prototype::None;
    std::vector<TypeId> parameters;
    TagId tag; ///< of a record, or of an integer that is an enumeration

    auto operator<=>(const Type&) const = default;
};

struct Member {
    std::string_view name; ///< empty for a record whose members count as those of the record around it
    TypeId type;
    Span span;
};

/// One struct, union or enum.
struct Tag {
    std::string_view keyword;
    std::string name; ///< as messages show it: `struct Point`, or the name from a typedef
    Span span;
    ast::TypeId representation;
    bool isComplete = false;
    bool hasConstMember = false;
    std::vector<Member> members;
    std::uint32_t depth = 0; ///< of the deepest member's type
};

/// The way to a member, through any records without a name.
struct MemberPath {
    std::vector<std::uint32_t> fields;
    const Member* member = nullptr;
    Qualifiers qualifiers; ///< of the records on the way
};

/// An index is an `int`, so it can reach no more elements than this.
constexpr std::int64_t mostElements = 32767;
/// `sizeof` gives an `unsigned`, so nothing has more bytes than this.
constexpr std::int64_t mostBytes = 65535;

constexpr TypeId errorType{0};
constexpr TypeId voidType{1};
constexpr TypeId boolType{2};
constexpr TypeId charType{3};
constexpr TypeId intType{4};
constexpr TypeId unsignedType{5};
constexpr TypeId longType{6};

class Types {
public:
    explicit Types(ast::TypeTable& representations);

    // These throw Error for a type that is nested too deeply.
    TypeId integer(Rank rank, Sign sign) { return intern({.kind = TypeKind::Integer, .rank = rank, .sign = sign}); }
    TypeId pointerTo(TypeId target) { return intern({.kind = TypeKind::Pointer, .element = target}); }
    TypeId arrayOf(TypeId element, std::optional<std::int64_t> length);
    TypeId function(TypeId result, Prototype prototype, std::vector<TypeId> parameters);
    TypeId qualified(TypeId id, Qualifiers more);
    TypeId unqualified(TypeId id);

    TypeId newRecord(std::string_view keyword, std::string name, Span span);
    void completeRecord(TypeId record, std::vector<Member> members);
    TypeId newEnumeration(ast::Enumeration enumeration, TypeId underlying, Span span);

    /// The reference lasts.
    const Type& operator[](TypeId id) const { return entries_[id.index].type; }
    const Tag& tagOf(TypeId id) const { return tags_[(*this)[id].tag.index]; }
    bool is(TypeId id, TypeKind kind) const { return (*this)[id].kind == kind; }
    bool isInteger(TypeId id) const { return is(id, TypeKind::Integer); }
    bool isPointer(TypeId id) const { return is(id, TypeKind::Pointer); }
    bool isArray(TypeId id) const { return is(id, TypeKind::Array); }
    bool isRecord(TypeId id) const { return is(id, TypeKind::Record); }
    bool isUnion(TypeId id) const { return isRecord(id) && tagOf(id).keyword == "union"; }
    bool isScalar(TypeId id) const { return isInteger(id) || isPointer(id); }
    bool isAggregate(TypeId id) const { return isArray(id) || isRecord(id); }
    bool pointsTo(TypeId id, TypeKind kind) const { return isPointer(id) && is((*this)[id].element, kind); }
    /// `char`, `signed char` or `unsigned char`.
    bool isCharacter(TypeId id) const { return isInteger(id) && (*this)[id].rank == Rank::Char; }
    /// Whether an integer has more bits than an `int`.
    bool isWide(TypeId id) const { return isInteger(id) && (*this)[id].rank > Rank::Int; }
    /// Whether values of the type have a known size.
    bool isComplete(TypeId id) const;
    Qualifiers qualifiersOf(TypeId id) const;
    std::optional<MemberPath> findMember(TypeId record, std::string_view name) const;

    /// The type of a place's value: without qualifiers, and a pointer in place of an array or a function.
    TypeId decayed(TypeId id);
    /// An integer that is narrower than `int` becomes one for arithmetic.
    TypeId promoted(TypeId id);
    /// The type that two integers are brought to for an operation, by C's usual arithmetic conversions.
    TypeId common(TypeId left, TypeId right);
    /// Whether two declarations of one thing may have these types.
    bool areCompatible(TypeId left, TypeId right) const;

    ast::TypeId representationOf(TypeId id) const { return entries_[id.index].representation; }
    /// Of a scalar.
    ast::IntegerFormat formatOf(TypeId id) const;
    // In bytes, as the program sees them on either machine. The type is complete.
    std::int64_t sizeOf(TypeId id) const { return layout_.sizeOf(representationOf(id)); }
    std::int64_t offsetOf(TypeId record, const MemberPath& path) const;

    /// As C writes it, in quotes: 'const char *', 'int (*)(void)'.
    std::string quoted(TypeId id) const { return "'" + spell(id, {}) + "'"; }

private:
    struct Entry {
        Type type;
        ast::TypeId representation;
        std::uint32_t depth = 0;
        std::size_t partCount = 1; ///< of the type when it is written out
    };

    TypeId intern(Type type);
    ast::TypeId represent(const Type& type);
    std::string spell(TypeId id, const std::string& declarator) const;
    std::string spellName(const Type& type) const;

    ast::TypeTable& representations_;
    ast::Layout layout_;
    std::deque<Entry> entries_;
    std::map<Type, TypeId> ids_;
    std::deque<Tag> tags_;
    ast::TypeId truthValue_; ///< the representation of `bool`, once it is needed
};

} // namespace triad::ssl
