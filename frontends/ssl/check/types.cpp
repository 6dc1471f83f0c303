#include "types.hpp"

#include "../syntax/syntax.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

constexpr int bytesInWord = 2;

int bitsOf(Rank rank) {
    switch (rank) {
    case Rank::Bool:
        return 1;
    case Rank::Char:
        return 8;
    case Rank::Short:
    case Rank::Int:
        return 16;
    case Rank::Long:
        return 32;
    case Rank::LongLong:
        return 64;
    }
    failInvariant("every rank has a case above");
}

} // namespace

Types::Types(ast::TypeTable& representations)
    : representations_(representations), layout_(representations, wordWidth, bytesInWord) {
    const bool areInOrder =
        intern({TypeKind::Error}) == errorType && intern({TypeKind::Void}) == voidType &&
        integer(Rank::Bool, Sign::Unsigned) == boolType && integer(Rank::Char, Sign::Plain) == charType &&
        integer(Rank::Int, Sign::Signed) == intType && integer(Rank::Int, Sign::Unsigned) == unsignedType &&
        integer(Rank::Long, Sign::Signed) == longType;
    checkInvariant(areInOrder, "the predefined types get the ids that stand for them");
}

/// A chain of typedefs can nest types to any depth, and double their size at each step. The limits here bound every
/// recursive walk over a type.
TypeId Types::intern(Type type) {
    if (const auto known = ids_.find(type); known != ids_.end()) {
        return known->second;
    }
    Entry entry{type, represent(type)};
    const auto include = [&](TypeId part) {
        const std::uint32_t depthInside = isRecord(part) ? tagOf(part).depth : 0;
        entry.depth = std::max({entry.depth, entries_[part.index].depth + 1, depthInside + 1});
        entry.partCount += entries_[part.index].partCount;
    };
    if (type.element) {
        include(type.element);
    }
    std::ranges::for_each(type.parameters, include);
    constexpr std::size_t mostParts = 1'000'000;
    if (entry.depth > limits::treeHeight || entry.partCount > mostParts) {
        throw Error(
            fmt::format("a type exceeds the limit of {} levels, or of {} parts", limits::treeHeight, mostParts));
    }
    entries_.push_back(std::move(entry));
    return ids_[std::move(type)] = TypeId(entries_.size() - 1);
}

ast::TypeId Types::represent(const Type& type) {
    if (type.tag) {
        return tags_[type.tag.index].representation;
    }
    switch (type.kind) {
    case TypeKind::Void:
        return ast::voidType;
    case TypeKind::Pointer:
        return is(type.element, TypeKind::Function) ? representations_.function()
                                                    : representations_.pointerTo(representationOf(type.element));
    case TypeKind::Array:
        return representations_.arrayOf(representationOf(type.element), type.length.value_or(0));
    case TypeKind::Function:
        return representations_.function();
    case TypeKind::Integer:
        break;
    default:
        return ast::intType; // an error, which is never translated
    }
    const ast::IntegerFormat format{bitsOf(type.rank), type.sign == Sign::Signed};
    if (type.rank == Rank::Bool) {
        truthValue_ =
            truthValue_ ? truthValue_ : representations_.newEnumeration({"_Bool", {{"false", 0}, {"true", 1}}}, format);
        return truthValue_;
    }
    if (type.rank == Rank::Char && !format.isSigned) {
        return ast::byteType;
    }
    return format == ast::IntegerFormat{wordWidth.bits(), true} ? ast::intType : representations_.integer(format);
}

TypeId Types::arrayOf(TypeId element, std::optional<std::int64_t> length) {
    return intern({.kind = TypeKind::Array, .element = element, .length = length});
}

TypeId Types::function(TypeId result, Prototype prototype, std::vector<TypeId> parameters) {
    return intern(
        {.kind = TypeKind::Function, .element = result, .prototype = prototype, .parameters = std::move(parameters)});
}

TypeId Types::qualified(TypeId id, Qualifiers more) {
    if (more == Qualifiers() || is(id, TypeKind::Error) || is(id, TypeKind::Function)) {
        return id;
    }
    Type type = (*this)[id];
    if (type.kind == TypeKind::Array) {
        return arrayOf(qualified(type.element, more), type.length);
    }
    type.qualifiers = type.qualifiers | more;
    return intern(std::move(type));
}

TypeId Types::unqualified(TypeId id) {
    if (qualifiersOf(id) == Qualifiers()) {
        return id;
    }
    Type type = (*this)[id];
    if (type.kind == TypeKind::Array) {
        return arrayOf(unqualified(type.element), type.length);
    }
    type.qualifiers = {};
    return intern(std::move(type));
}

Qualifiers Types::qualifiersOf(TypeId id) const {
    while (isArray(id)) {
        id = (*this)[id].element;
    }
    return (*this)[id].qualifiers;
}

TypeId Types::newRecord(std::string_view keyword, std::string name, Span span) {
    const ast::TypeId representation = representations_.newRecord(name, keyword == "union");
    tags_.push_back({keyword, std::move(name), span, representation});
    return intern({.kind = TypeKind::Record, .tag = TagId(tags_.size() - 1)});
}

void Types::completeRecord(TypeId record, std::vector<Member> members) {
    Tag& tag = tags_[(*this)[record].tag.index];
    std::vector<ast::Field> fields;
    for (const Member& member : members) {
        fields.push_back({std::string(member.name), representationOf(member.type)});
        TypeId innermost = member.type;
        while (isArray(innermost)) {
            innermost = (*this)[innermost].element;
        }
        tag.hasConstMember = tag.hasConstMember || qualifiersOf(innermost).isConst ||
                             (isRecord(innermost) && tagOf(innermost).hasConstMember);
        tag.depth = std::max({tag.depth, entries_[member.type.index].depth + 1,
                              isRecord(member.type) ? tagOf(member.type).depth + 1 : 0});
    }
    if (tag.depth > limits::treeHeight) {
        failTooHigh(tag.span);
    }
    representations_.setFields(tag.representation, std::move(fields));
    tag.members = std::move(members);
    tag.isComplete = true;
}

TypeId Types::newEnumeration(ast::Enumeration enumeration, TypeId underlying, Span span) {
    tags_.push_back({"enum", enumeration.name, span, {}, true});
    tags_.back().representation = representations_.newEnumeration(std::move(enumeration), formatOf(underlying));
    Type type = (*this)[underlying];
    type.tag = TagId(tags_.size() - 1);
    return intern(std::move(type));
}

bool Types::isComplete(TypeId id) const {
    const Type& type = (*this)[id];
    if (type.kind == TypeKind::Record) {
        return tagOf(id).isComplete;
    }
    return type.kind == TypeKind::Array ? type.length.has_value()
                                        : type.kind != TypeKind::Void && type.kind != TypeKind::Function;
}

std::optional<MemberPath> Types::findMember(TypeId record, std::string_view name) const {
    const std::vector<Member>& members = tagOf(record).members;
    for (std::uint32_t field = 0; field < members.size(); ++field) {
        const Member& member = members[field];
        std::optional<MemberPath> path = member.name.empty() ? findMember(member.type, name) : std::nullopt;
        if (member.name == name) {
            path = {{}, &member};
        }
        if (path) {
            path->fields.insert(path->fields.begin(), field);
            path->qualifiers = path->qualifiers | qualifiersOf(record);
            return path;
        }
    }
    return std::nullopt;
}

std::int64_t Types::offsetOf(TypeId record, const MemberPath& path) const {
    std::int64_t offset = 0;
    for (const std::uint32_t field : path.fields) {
        offset += layout_.offsetOf(representationOf(record), field);
        record = tagOf(record).members[field].type;
    }
    return offset;
}

ast::IntegerFormat Types::formatOf(TypeId id) const {
    const Type& type = (*this)[id];
    return type.kind == TypeKind::Integer ? ast::IntegerFormat{bitsOf(type.rank), type.sign == Sign::Signed}
                                          : ast::IntegerFormat{wordWidth.bits(), false};
}

TypeId Types::decayed(TypeId id) {
    if (isArray(id)) {
        return pointerTo((*this)[id].element);
    }
    return is(id, TypeKind::Function) ? pointerTo(id) : unqualified(id);
}

/// An `unsigned short` has as many bits as an `int`, so it stays unsigned.
TypeId Types::promoted(TypeId id) {
    const Type& type = (*this)[id];
    if (id == intType || type.rank < Rank::Short) {
        return intType;
    }
    return integer(std::max(type.rank, Rank::Int), type.sign);
}

/// Each rank above `int` has more bits than the one below, so a signed type of a higher rank holds all the numbers of
/// an unsigned type of a lower one.
TypeId Types::common(TypeId left, TypeId right) {
    left = promoted(left);
    right = promoted(right);
    if ((*this)[left].rank != (*this)[right].rank) {
        return (*this)[left].rank > (*this)[right].rank ? left : right;
    }
    return (*this)[left].sign == Sign::Unsigned ? left : right;
}

bool Types::areCompatible(TypeId left, TypeId right) const {
    const Type& one = (*this)[left];
    const Type& other = (*this)[right];
    if (left == right || one.kind == TypeKind::Error || other.kind == TypeKind::Error) {
        return true;
    }
    if (one.kind != other.kind || one.qualifiers != other.qualifiers) {
        return false;
    }
    const auto compatible = [this](TypeId first, TypeId second) { return areCompatible(first, second); };
    switch (one.kind) {
    case TypeKind::Integer: // an enumeration is compatible with the integer type that it is kept as
        return one.rank == other.rank && one.sign == other.sign && !(one.tag && other.tag);
    case TypeKind::Pointer:
        return compatible(one.element, other.element);
    case TypeKind::Array:
        return (!one.length || !other.length || one.length == other.length) && compatible(one.element, other.element);
    case TypeKind::Function:
        return compatible(one.element, other.element) &&
               (one.prototype == Prototype::None || other.prototype == Prototype::None ||
                (one.prototype == other.prototype && std::ranges::equal(one.parameters, other.parameters, compatible)));
    default:
        return false;
    }
}

} // namespace triad::ssl
