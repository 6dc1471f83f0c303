// How abCore16 functions call one another.
//
// Arguments go in R0 and up, and results come back the same way. The caller saves: it pushes the live registers that
// the call would overwrite, and pops them afterwards. Callees are compiled before their callers, so a caller knows
// just which registers those are. A callee that is not compiled yet, as in recursion, counts as overwriting them all.
//
// A global that the optimiser passes along (src/opt/pass_globals.cpp) has a register of its own in every call: the
// hottest R5, the next R4, and the third R3. The other functions use those last, so it seldom has to move.
#pragma once

#include "code.hpp"

namespace triad::backends::sal {

/// The registers that a call overwrites: those that the callee clobbers, and those that an argument is moved into.
/// `isInPlace(position)` says whether the argument at that position is in its register already.
template <class IsInPlace>
RegisterSet overwrittenByCall(const ir::Instruction& call, const Code& code, IsInPlace isInPlace) {
    RegisterSet overwritten = code.routines[call.callee].clobbered;
    for (std::size_t position = 0; position < call.operands.size(); ++position) {
        if (!isInPlace(position)) {
            overwritten |= only(code.routines[call.callee].convention.arguments[position]);
        }
    }
    return overwritten;
}

} // namespace triad::backends::sal
