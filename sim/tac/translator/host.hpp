// What the translator needs of the part that writes the host's machine code.
#pragma once

#include "region.hpp"

namespace triad::tac {

using CodePointer = const std::uint8_t*;

/// All that machine code shares with C++, apart from the cells.
struct Exchange {
    static constexpr Address noJump = UINT64_MAX;

    Address pc = 0;
    std::int64_t fuel = 0; ///< less the steps of each block that is entered; the run stops once it is negative
    Cell result = 0;       ///< Z and N, as in FlagState
    bool carry = false;
    Cell divisor = 0;           ///< during a DIV
    Address strayJump = noJump; ///< the computed jump that has led out of the code, if one has

    // The host's stack, which has a return address for each call that machine code has made.
    std::uintptr_t hostStackBase = 0;
    std::uintptr_t hostStackLimit = 0;
    // The parts of the gate.
    CodePointer leave = nullptr;
    CodePointer dispatch = nullptr;

    // See sim::Observation.
    sim::Tally* tallies = nullptr;
    sim::OpenCall* firstCall = nullptr;
    sim::OpenCall* nextCall = nullptr;
    sim::OpenCall* callLimit = nullptr;
    Cell lowestStackCell = 0;
    WrittenPages isPageWritten{};
};

/// The way into machine code and out of it. Its code starts with a function of the type `Enter`.
struct Gate {
    using Enter = void (*)(Exchange* exchange, CodePointer entry);

    std::vector<std::uint8_t> code; ///< empty if this build cannot translate for its host
    std::size_t leaveOffset = 0;
    std::size_t dispatchOffset = 0;
};

struct Translation {
    std::vector<std::uint8_t> code;
    std::vector<std::pair<Address, std::size_t>> entries; ///< the offset at which each block may be entered
};

/// `entries` says where each instruction may be entered, by its number. For the others it has the gate's `leave`.
Gate makeGate(const Core& core, const CodePointer* entries);
Translation translate(const Region& region, const Subject& subject, const CodePointer* entries);

/// How many of the host's registers are free to hold cells.
std::size_t cacheSizeOfHost(bool counts);

} // namespace triad::tac
