// The places in a program that a user can name: a line, a function, a label or an address.
#pragma once

#include "values.hpp"

namespace triad::sim {

struct Spot {
    std::string description;
    SourceLine line; ///< if present, any moment at which work begins on it
    /// Otherwise, the first points of a function and of its inlined copies; or if there are none, the address.
    std::vector<std::pair<Address, std::uint32_t>> entries; ///< each by its address and its inlined call
    SourceLine lineOfEntry;
    Address address = 0;

    bool isReached(const Timeline& timeline) const;
};

/// A place as `-p` takes it, or else an expression. Throws Error.
Address addressNamed(std::string_view text, const Values& values);

/// `where` is a line, `file:line`, a function, a label or `*address`; if empty, it is where the call is. Throws Error.
Spot findSpot(std::string_view where, const Values& values);
/// The line of that spot, or if `where` is a number, that very line.
SourceLine findLine(std::string_view where, const Values& values);

} // namespace triad::sim
