// Turns the marked texts of a random program into code. See `Code` for the marks.
#pragma once

#include <map>
#include <string>

namespace triad::testing {

struct PlainSource {
    std::string text;
    std::map<int, std::uint32_t> lineOfStatement;
};

PlainSource plainSource(std::string_view marked);

/// Puts the prefix before each top-level name, and a call of `ran` before each statement.
std::string plainTwin(std::string_view marked, std::string_view prefix);

} // namespace triad::testing
