// UTF-8, and the way to it from text as people save it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace triad {

struct DecodedCharacter {
    char32_t code;
    std::size_t length; ///< in bytes
};

/// The first character of a text that is not empty, unless it is malformed.
std::optional<DecodedCharacter> decodeUtf8(std::string_view text);
void appendUtf8(std::string& text, char32_t code);
std::size_t countCharacters(std::string_view text);

/// Turns UTF-8 (marked or not), UTF-16 or Windows-1252, with any line ends, into UTF-8 with '\n'.
/// Returns nothing for bytes that are not text.
std::optional<std::string> decodeText(std::string bytes);

} // namespace triad
