// Writes a type as C does, for a message. The declarator grows outwards from where the name would stand:
//
//     pointer to array of 3 int          "*"   then   "(*)[3]"   then   "int (*)[3]"
#include "types.hpp"

#include "triad/support/internal/spellings.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

constexpr auto rankNames = std::to_array<Spelled<Rank>>({
    {Rank::Bool, "bool"},
    {Rank::Char, "char"},
    {Rank::Short, "short"},
    {Rank::Int, "int"},
    {Rank::Long, "long"},
    {Rank::LongLong, "long long"},
});

/// Each word is followed by a blank.
std::string spellQualifiers(Qualifiers qualifiers) {
    return std::string(qualifiers.isConst ? "const " : "") + (qualifiers.isVolatile ? "volatile " : "");
}

} // namespace

std::string Types::spellName(const Type& type) const {
    if (type.tag) {
        return tags_[type.tag.index].name;
    }
    if (type.kind != TypeKind::Integer) {
        return type.kind == TypeKind::Void ? "void" : "int";
    }
    const std::string rank(wordFor(rankNames, type.rank));
    if (type.sign == Sign::Unsigned && type.rank != Rank::Bool) {
        return "unsigned " + rank;
    }
    return type.sign == Sign::Signed && type.rank == Rank::Char ? "signed " + rank : rank;
}

std::string Types::spell(TypeId id, const std::string& declarator) const {
    const Type& type = (*this)[id];
    const std::string bracketed = declarator.starts_with('*') ? "(" + declarator + ")" : declarator;
    if (type.kind == TypeKind::Pointer) {
        std::string inner = "*" + spellQualifiers(type.qualifiers) + declarator;
        inner.resize(inner.find_last_not_of(' ') + 1);
        return spell(type.element, inner);
    }
    if (type.kind == TypeKind::Array) {
        return spell(type.element, fmt::format("{}[{}]", bracketed, type.length ? std::to_string(*type.length) : ""));
    }
    if (type.kind == TypeKind::Function) {
        std::string parameters = type.prototype == Prototype::Fixed && type.parameters.empty() ? "void" : "";
        for (const TypeId parameter : type.parameters) {
            parameters += (parameters.empty() ? "" : ", ") + spell(parameter, {});
        }
        const std::string_view rest = type.prototype == Prototype::Variadic ? ", ..." : "";
        return spell(type.element, fmt::format("{}({}{})", bracketed, parameters, rest));
    }
    const bool needsBlank = !declarator.empty() && !declarator.starts_with('[');
    return spellQualifiers(type.qualifiers) + spellName(type) + (needsBlank ? " " : "") + declarator;
}

} // namespace triad::ssl
