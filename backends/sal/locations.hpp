// Where the variables are on abCore16. A location's place is a slot of the function; a global is known by its address.
#pragma once

#include "code.hpp"

namespace triad::backends::sal {

inline Location locationOf(Register holder) {
    return {.mode = Location::Mode::Register, .number = holder.index};
}

/// The register that a location is, if it is one.
inline Register registerAt(const std::optional<Location>& location) {
    return location && location->mode == Location::Mode::Register ? Register(static_cast<std::size_t>(location->number))
                                                                  : Register();
}

/// Of a binding with a value, once registers are allocated.
Location locate(const ir::Binding& binding, const Code& code);

/// Takes away the locations that are registers outside the set.
void keepOnlyRegisters(Points& points, RegisterSet kept);

/// Completes the points of a finished routine.
void locateVariables(Routine& routine, const Code& code);

facts::Location describe(const Location& location, const Routine& routine);

} // namespace triad::backends::sal
