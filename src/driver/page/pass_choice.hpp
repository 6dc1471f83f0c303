// The page's list of passes, and the data from which passes.js shows the IR after each.
#pragma once

#include "pass_history.hpp"

namespace triad::driver {

/// The controls, and a sentence if the history is not whole.
std::string passChoice(const PassHistory& history);

/// A `script` element of JSON: for each step, a list of edits. A number keeps that many lines, and a negative one
/// removes them. The others are `[sign, text, key]`, where `+` adds a line, `~` renumbers one and `=` relinks one.
std::string passData(const PassHistory& history);

} // namespace triad::driver
