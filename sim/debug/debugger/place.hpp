// Where the debugger finds a variable, or a part of one.
#pragma once

#include "triad/sim/debug/debug_info.hpp"

#include <memory>

namespace triad::sim {

/// A value that does not lie in memory in one piece, put together as it would lie there.
struct Pieces {
    /// A word that can be changed where it is.
    struct Home {
        Address size;
        std::optional<std::size_t> registerNumber;
        Address address = 0; ///< if it is in no register
    };

    std::map<Address, std::uint64_t> units; ///< by offset; what is missing is not known
    std::map<Address, Home> homes;
};

struct Place {
    std::string type; ///< such as `int`, `*byte` or `[2][3]bool`
    Address address = 0;
    std::optional<std::size_t> frame; ///< that of a local in memory
    /// Why there is no value, if there is none.
    std::string_view absence;
    std::shared_ptr<const Pieces> pieces; ///< if present, the address is an offset in these
    bool mayMove = false;                 ///< whether it may be somewhere else at the next statement

    Place part(std::string partType, Address offset) const {
        return {std::move(partType), address + offset, frame, absence, pieces, mayMove};
    }
};

namespace absences {
constexpr std::string_view gone = "<optimised out; compile with -O0 to see it>";
constexpr std::string_view outside = "<outside the memory>";
constexpr std::string_view unassigned = "<no value yet>";
} // namespace absences

} // namespace triad::sim
