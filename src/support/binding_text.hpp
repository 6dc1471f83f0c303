// The text of a binding, as in `4+2=%3:+20:/2`. debug_facts.hpp says what it means.
#pragma once

#include "triad/support/debug_facts.hpp"

namespace triad::facts {

std::string formatBinding(const Binding& binding);
std::optional<Binding> parseBinding(std::string_view text);

} // namespace triad::facts
