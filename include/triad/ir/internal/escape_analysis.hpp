// Escape analysis: which variables a pointer can reach.
//
// The address of a global or a slot "escapes" when it is used as a value: stored, passed, returned, added to or
// compared. Being the base of a load or a store is the one use that does not let it escape.
//
//     store @a, %i, 1        a does not escape, so only instructions that name a can touch it
//     call @fill(@b)         b escapes, so any access through a pointer may touch it
//
// The analysis is flow-insensitive: an address that escapes anywhere counts as escaped everywhere. That is safe
// because a program has no other way to learn where a variable lies.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::ir {

/// An imported global always escapes, since the loader may leave its address in memory.
IdVector<GlobalId, bool> findEscapingGlobals(const Module& module);
IdVector<SlotId, bool> findEscapingSlots(const Function& function);

// The two steps of findEscapingGlobals(), for an analysis that walks the program anyway.
IdVector<GlobalId, bool> findGlobalsEscapingInData(const Module& module);
void addGlobalsEscapingIn(const Block& block, IdVector<GlobalId, bool>& escapes);

} // namespace triad::ir
