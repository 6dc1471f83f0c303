// The names that Tab can complete in the argument of a command.
#pragma once

#include "values.hpp"

namespace triad::sim {

/// `before` is the line up to the word that is being typed. After `.` or `->` the names are those of members.
std::vector<std::string> completeName(std::string_view before, const Values& values);

} // namespace triad::sim
