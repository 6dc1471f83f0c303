#include "members.hpp"

#include <algorithm>

namespace triad::go {
namespace {

/// A type that is embedded at some depth, and the way to it.
struct Embedding {
    TypeRef type;
    Selection way;
};

/// The member that the type itself declares, if any.
Selection findDirectly(const Types& types, const Embedding& within, MemberName name) {
    Selection found = within.way;
    const Type& shape = types.underlying(within.type);
    if (const Symbol* named = within.type->symbol) {
        for (Symbol* method : named->methods) {
            if (memberName(method->name, method->package()) == name) {
                found.method = method;
                found.type = method->type != nullptr ? method->type : types.invalid;
                return found;
            }
        }
    }
    const auto member = std::ranges::find(shape.members, name, &Member::name);
    if (member != shape.members.end()) {
        found.type = member->type;
        if (shape.kind == TypeKind::Interface) {
            found.interfaceMethod = &*member;
        } else {
            found.path.push_back(static_cast<std::uint32_t>(member - shape.members.begin()));
        }
    }
    return found;
}

/// A type that is embedded twice at one depth is kept once, and marked as ambiguous.
void addEmbeddings(const Types& types, const Embedding& outer, std::vector<Embedding>& deeper) {
    const Type& shape = types.underlying(outer.type);
    for (std::uint32_t field = 0; field < shape.members.size(); ++field) {
        if (!shape.members[field].isEmbedded) {
            continue;
        }
        const TypeRef type = shape.members[field].type;
        Embedding inner{type->kind == TypeKind::Pointer ? type->element : type, outer.way};
        inner.way.path.push_back(field);
        inner.way.isThroughPointer = inner.way.isThroughPointer || type->kind == TypeKind::Pointer;
        const auto same = std::ranges::find(deeper, inner.type, &Embedding::type);
        if (same != deeper.end()) {
            same->way.isAmbiguous = true;
        } else {
            deeper.push_back(std::move(inner));
        }
    }
}

bool hasName(TypeRef type) {
    return !type->name.empty();
}

} // namespace

MemberName memberName(std::string_view text, const Package* package) {
    return {text, isExported(text) ? nullptr : package};
}

/// A breadth-first search, one depth of embedding at a time.
Selection findMember(const Types& types, TypeRef type, MemberName name) {
    const bool isPointer = types.is(type, TypeKind::Pointer);
    const TypeRef start = isPointer ? types.underlying(type).element : type;
    if (name.text == "_" || (isPointer && types.is(start, TypeKind::Interface))) {
        return {};
    }
    std::set<TypeRef> seen;
    for (std::vector<Embedding> level{{start, {.isThroughPointer = isPointer}}}; !level.empty();) {
        Selection found;
        std::vector<Embedding> deeper;
        for (const Embedding& each : level) {
            if (!seen.insert(each.type).second) {
                continue;
            }
            if (Selection match = findDirectly(types, each, name); match.isFound()) {
                match.isAmbiguous = match.isAmbiguous || found.isFound();
                found = std::move(match);
            }
            addEmbeddings(types, each, deeper);
        }
        if (found.isFound()) {
            // A named pointer type leads to fields, but has no methods.
            return isPointer && hasName(type) && found.isMethod() ? Selection() : found;
        }
        level = std::move(deeper);
    }
    return {};
}

Selection findInMethodSet(const Types& types, TypeRef type, MemberName name) {
    const Selection found = findMember(types, type, name);
    const bool lacksPointer =
        found.method != nullptr && found.method->routine->hasPointerReceiver && !found.isThroughPointer;
    return found.isMethod() && !found.isAmbiguous && !lacksPointer ? found : Selection();
}

const Member* findMissingMethod(const Types& types, TypeRef type, TypeRef interface) {
    for (const Member& wanted : types.underlying(interface).members) {
        const TypeRef found = findInMethodSet(types, type, wanted.name).type;
        if (found != wanted.type && found != types.invalid) {
            return &wanted;
        }
    }
    return nullptr;
}

bool isAssignable(const Types& types, TypeRef from, TypeRef to) {
    if (from == to || types.is(from, TypeKind::Invalid) || types.is(to, TypeKind::Invalid)) {
        return true;
    }
    if (&types.underlying(from) == &types.underlying(to) && (!hasName(from) || !hasName(to))) {
        return true;
    }
    return types.is(to, TypeKind::Interface) && implements(types, from, to);
}

bool isConvertible(Types& types, TypeRef from, TypeRef to) {
    const auto haveSameShape = [&](TypeRef one, TypeRef other) {
        return types.withoutTags(&types.underlying(one)) == types.withoutTags(&types.underlying(other));
    };
    if (isAssignable(types, from, to) || haveSameShape(from, to) || (types.isNumeric(from) && types.isNumeric(to))) {
        return true;
    }
    if (from->kind == TypeKind::Pointer && to->kind == TypeKind::Pointer) {
        return haveSameShape(from->element, to->element);
    }
    const auto holdsText = [&](TypeRef type) {
        return types.isSliceOf(type, types.uint8) || types.isSliceOf(type, types.int32);
    };
    if (types.is(to, TypeKind::String)) {
        return types.is(from, TypeKind::Integer) || holdsText(from);
    }
    if (from == types.address || to == types.address) {
        const TypeRef other = from == types.address ? to : from;
        return other == types.uintptr || types.is(other, TypeKind::Pointer);
    }
    const Type* array = types.arrayBehind(to);
    return (types.is(from, TypeKind::String) && holdsText(to)) ||
           (types.is(from, TypeKind::Slice) && array != nullptr && array->element == types.underlying(from).element);
}

} // namespace triad::go
