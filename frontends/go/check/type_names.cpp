// Writes a type as text.
#include "model.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::go {
namespace {

class TypeSpeller {
public:
    explicit TypeSpeller(Spelling spelling) : isAsGoPrints_(spelling == Spelling::AsGoPrints) {}

    /// Aliases can nest a type so that its text grows exponentially. It is cut short there.
    void write(TypeRef type) {
        constexpr std::size_t longest = 10'000;
        if (text.size() > longest) {
            return;
        }
        switch (type->kind) {
        case TypeKind::Array:
            text += fmt::format("[{}]", type->length);
            return write(type->element);
        case TypeKind::Slice:
        case TypeKind::Pointer:
            text += type->kind == TypeKind::Slice ? "[]" : "*";
            return write(type->element);
        case TypeKind::Map:
            text += "map[";
            write(type->key);
            text += "]";
            return write(type->element);
        case TypeKind::Function:
            text += "func";
            return writeSignature(*type);
        case TypeKind::Tuple:
            return writeList(type->results, false);
        case TypeKind::Struct:
        case TypeKind::Interface:
            return writeMembers(*type);
        default:
            text += prefixOf(type->symbol != nullptr ? type->symbol->package() : nullptr) + type->name;
        }
    }

    std::string text;

private:
    std::string prefixOf(const Package* package) const {
        return package != nullptr && (isAsGoPrints_ || package->isLibrary) ? std::string(package->name) + "." : "";
    }

    void writeList(const std::vector<TypeRef>& types, bool isVariadic) {
        text += "(";
        for (const TypeRef& each : types) {
            const bool hasDots = isVariadic && &each == &types.back();
            text.append(&each == types.data() ? "" : ", ").append(hasDots ? "..." : "");
            write(hasDots ? each->element : each);
        }
        text += ")";
    }

    void writeSignature(const Type& function) {
        writeList(function.parameters, function.isVariadic);
        if (!function.results.empty()) {
            text += " ";
            function.results.size() == 1 ? write(function.results[0]) : writeList(function.results, false);
        }
    }

    void writeMembers(const Type& type) {
        const bool isStruct = type.kind == TypeKind::Struct;
        const std::string_view blank = isAsGoPrints_ ? " " : "";
        text.append(isStruct ? "struct" : "interface").append(blank).append("{");
        for (const Member& member : type.members) {
            text += &member == type.members.data() ? blank : "; ";
            if (!isStruct) {
                text.append(prefixOf(member.name.package)).append(member.name.text);
                writeSignature(*member.type);
                continue;
            }
            text += member.isEmbedded ? "" : std::string(member.name.text) + " ";
            write(member.type);
            text += member.tag.empty() ? "" : " " + quote(member.tag);
        }
        text.append(type.members.empty() ? "" : blank).append("}");
    }

    bool isAsGoPrints_;
};

} // namespace

std::string spell(TypeRef type, Spelling spelling) {
    TypeSpeller speller(spelling);
    speller.write(type);
    return std::move(speller.text);
}

} // namespace triad::go
