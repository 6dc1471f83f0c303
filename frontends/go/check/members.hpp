// Finds fields and methods, and decides what may be assigned or converted to what.
#pragma once

#include "model.hpp"

namespace triad::go {

MemberName memberName(std::string_view text, const Package* package);

/// Looks in the type, in what it points to, and in the fields that those embed. The shallowest match counts.
Selection findMember(const Types& types, TypeRef type, MemberName name);
/// The same for the type's method set, which lacks a method with a pointer receiver unless a pointer leads to it.
Selection findInMethodSet(const Types& types, TypeRef type, MemberName name);
/// The first of the interface's methods that the type lacks; null if it has them all.
const Member* findMissingMethod(const Types& types, TypeRef type, TypeRef interface);

inline bool implements(const Types& types, TypeRef type, TypeRef interface) {
    return findMissingMethod(types, type, interface) == nullptr;
}

// These are for values that are not untyped.
bool isAssignable(const Types& types, TypeRef from, TypeRef to);
bool isConvertible(Types& types, TypeRef from, TypeRef to);

} // namespace triad::go
