// What --size shows.
#pragma once

#include "triad/backends/backends.hpp"

namespace triad::driver {

std::string describeSize(std::string_view program, const backends::Footprint& footprint);

} // namespace triad::driver
