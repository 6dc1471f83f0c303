// Declares structs, unions and enums. Their names, which C calls tags, are apart from all others.
#include "../syntax/refusals.hpp"
#include "resolver.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

std::string nameOfTag(const Node& node, std::string_view suggestedName) {
    if (node.has(0)) {
        return fmt::format("{} {}", node.text(), node[0].text());
    }
    return suggestedName.empty() ? fmt::format("{} (unnamed)", node.text()) : std::string(suggestedName);
}

/// Including those inside members that have no name.
void addNamesOf(const Member& member, const Types& types, std::vector<const Member*>& named) {
    if (!member.name.empty()) {
        named.push_back(&member);
        return;
    }
    for (const Member& inner : types.tagOf(member.type).members) {
        addNamesOf(inner, types, named);
    }
}

/// As in gcc, it is unsigned unless a value is negative, and is wider than an `int` only if it has to be.
TypeId underlyingTypeOf(const std::vector<ast::Enumerator>& enumerators, Types& types) {
    const bool isSigned = std::ranges::any_of(enumerators, [](const ast::Enumerator& each) { return each.value < 0; });
    for (const Rank rank : {Rank::Int, Rank::Long}) {
        const TypeId type = types.integer(rank, isSigned ? Sign::Signed : Sign::Unsigned);
        const auto fits = [&](const ast::Enumerator& each) {
            return types.formatOf(type).convert(each.value) == each.value;
        };
        if (std::ranges::all_of(enumerators, fits)) {
            return type;
        }
    }
    return types.integer(Rank::LongLong, isSigned ? Sign::Signed : Sign::Unsigned);
}

} // namespace

std::optional<TypeId> Resolver::findTag(const Node& node, bool isInPresentScopeOnly) {
    const std::string_view name = node.has(0) ? node[0].text() : "";
    const TypeId* found = isInPresentScopeOnly ? tags_.findInCurrent(name) : tags_.find(name);
    if (found == nullptr) {
        return std::nullopt;
    }
    const Tag& tag = types_.tagOf(*found);
    if (tag.keyword != node.text() || (node.has(1) && (tag.isComplete || recordsUnderWay_.contains(*found)))) {
        diagnostics_.error(node[0].span, fmt::format("there is already a '{}'", tag.name)).note("it is here", tag.span);
        return errorType;
    }
    return *found;
}

/// `struct S {...}` and `struct S;` declare a tag in the present scope. Any other mention does so only if there is
/// none.
TypeId Resolver::record(const Node& node, std::string_view suggestedName, bool declaresOnlyTag) {
    std::optional<TypeId> type = findTag(node, node.has(1) || declaresOnlyTag);
    if (!type) {
        type = types_.newRecord(node.text(), nameOfTag(node, suggestedName),
                                node.has(0) ? node[0].span : node.token->span);
        if (node.has(0)) {
            tags_.declare(node[0].text(), *type);
        }
    }
    if (!node.has(1) || type == errorType) {
        return *type;
    }
    recordsUnderWay_.insert(*type);
    std::vector<Member> all = members(node[1], *type);
    recordsUnderWay_.erase(*type);
    if (all.empty()) {
        if (!diagnostics_.hasErrors()) {
            diagnostics_.error(node[1].span, fmt::format("a {} needs at least one member", node.text()));
        }
        all.push_back({"?", errorType});
    }
    model_.addressesBytes = model_.addressesBytes || (types_.isUnion(*type) && all.size() > 1);
    types_.completeRecord(*type, std::move(all));
    if (types_.sizeOf(*type) > mostBytes) {
        throw Error(fmt::format("this {} takes {} bytes, which exceeds the limit of {}", node.text(),
                                types_.sizeOf(*type), mostBytes),
                    node.token->span);
    }
    return *type;
}

std::vector<Member> Resolver::members(const Node& body, TypeId record) {
    std::vector<Member> all;
    for (const Node* declaration : body.children) {
        const Specified specified = specifiers((*declaration)[0]);
        if (specified.storage != nullptr) {
            diagnostics_.error(specified.storage->span,
                               fmt::format("a member cannot be '{}'", specified.storage->text));
        }
        const Node& last = *(*declaration)[0].children.back();
        if (declaration->size() == 1 && last.kind == Kind::Record && !last.has(0) && specified.type != errorType) {
            all.push_back({{}, specified.type, last.span});
        }
        for (const Node* declarator : declaration->children.subspan(1)) {
            if (declarator->has(1)) {
                refuse(Refused::BitFields, (*declarator)[1].span, diagnostics_);
            }
            if (declarator->token->isName()) {
                all.push_back({declarator->text(), derive(specified.type, *declarator), declarator->token->span});
            }
        }
    }
    std::vector<const Member*> named;
    for (Member& member : all) {
        // The last member of a struct may be an array without a size, which stands for what follows the struct.
        const bool isFlexible =
            types_.isArray(member.type) && &member == &all.back() && all.size() > 1 && !types_.isUnion(record);
        if (!types_.isComplete(member.type) && !isFlexible) {
            member.type = reportUnknownSize(member.name, member.span, member.type);
        }
        addNamesOf(member, types_, named);
    }
    std::map<std::string_view, Span> seen;
    for (const Member* member : named) {
        if (const auto [first, isNew] = seen.emplace(member->name, member->span); !isNew) {
            diagnostics_.error(member->span, fmt::format("there are two members named '{}'", member->name))
                .note("the first is here", first->second);
        }
    }
    return all;
}

/// A constant is an `int` if it fits in one. Any other has the type of its enumeration.
TypeId Resolver::enumeration(const Node& node, std::string_view suggestedName) {
    const std::optional<TypeId> earlier = findTag(node, node.has(1));
    if (!node.has(1)) {
        if (!earlier && !unit_.tree.suspects.contains(node[0].text())) {
            diagnostics_.error(node[0].span,
                               fmt::format("there is no 'enum {}'; its constants have to come first", node[0].text()));
        }
        return earlier.value_or(errorType);
    }
    ast::Enumeration enumeration{nameOfTag(node, suggestedName)};
    std::vector<SymbolId> largeConstants;
    std::int64_t next = 0;
    for (const Node* enumerator : node[1].children) {
        const std::int64_t value = enumerator->has(0) ? constantOf((*enumerator)[0]).value_or(next) : next;
        const bool fitsInt = wordWidth.wrap(value) == value;
        const SymbolId constant = declareOther(SymbolKind::Constant, *enumerator->token,
                                               fitsInt ? intType : types_.integer(Rank::LongLong, Sign::Signed));
        model_[constant].value = value;
        if (!fitsInt) {
            largeConstants.push_back(constant);
        }
        enumeration.enumerators.push_back({std::string(enumerator->text()), value});
        next = WordWidth(WordWidth::widest).add(value, 1);
    }
    const TypeId underlying = underlyingTypeOf(enumeration.enumerators, types_);
    const TypeId type =
        types_.newEnumeration(std::move(enumeration), underlying, node.has(0) ? node[0].span : node.token->span);
    for (const SymbolId constant : largeConstants) {
        model_[constant].type = underlying;
    }
    if (node.has(0)) {
        tags_.declare(node[0].text(), type);
    }
    return type;
}

} // namespace triad::ssl
