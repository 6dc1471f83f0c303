// Where in its variable a load or a store lies, when that is known while compiling.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::opt {

/// The distance from the start of the variable, in address units, of an access whose base is that variable's address.
/// Returns nothing if the distance is computed at run time, or lies outside the variable.
///
/// An offset is stored wrapped to the word, so with 10 bits 624 is stored as -400. It has to be read as unsigned.
inline std::optional<std::int64_t> fixedOffsetInside(const ir::Instruction& access, ir::Extent extent,
                                                     const ir::Target& target) {
    const std::uint64_t offset = target.width.toUnsigned(access.operands[0].number);
    if (!access.operands[1].is(0) || offset >= static_cast<std::uint64_t>(extent.size(target))) {
        return std::nullopt;
    }
    return static_cast<std::int64_t>(offset);
}

} // namespace triad::opt
