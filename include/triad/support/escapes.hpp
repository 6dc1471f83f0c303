// The backslash escapes of string and character literals.
#pragma once

#include "triad/support/scanner.hpp"

#include <optional>

namespace triad {

/// The styles differ in how many digits an escape takes, and in which quotes may be escaped.
enum class EscapeStyle : std::uint8_t {
    Loose,  ///< `\0`, `\x7`, `\?`, and either quote anywhere
    Strict, ///< `\000`, `\x07`, `\u00e9`, and only the enclosing quote
    C,      ///< as Loose, but `\x` takes every hexadecimal digit that follows, as long as the value fits in a byte
};

/// The bytes between a literal's quotes. Returns nothing if it reported a bad escape.
std::optional<std::string> unescape(const Token& literal, EscapeStyle style, Diagnostics& diagnostics);

} // namespace triad
