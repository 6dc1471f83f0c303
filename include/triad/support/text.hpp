// Small operations on characters and strings, the same in every locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace triad {

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool isNameCharacter(char c) {
    return isLetter(c) || isDigit(c) || c == '_';
}
constexpr bool isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}
constexpr char toLower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
/// The value of a digit in any radix up to 36; 36 for another character.
constexpr int digitValue(char c) {
    if (isDigit(c)) {
        return c - '0';
    }
    return isLetter(c) ? toLower(c) - 'a' + 10 : 36;
}

std::string toLower(std::string_view text);
bool equalsIgnoringCase(std::string_view left, std::string_view right);
std::string_view trim(std::string_view text);
/// The trimmed pieces between separators, but for empty ones.
std::vector<std::string_view> splitAt(std::string_view text, char separator);
/// With `?` for each control character but the tab, so that a terminal does not act on it.
std::string printable(std::string_view text);

/// Digits in a radix; nothing if there are none, one is wrong, or the value passes 64 bits.
std::optional<std::uint64_t> parseUnsigned(std::string_view digits, int radix = 10);

/// "1 argument", "2 arguments".
std::string countOf(std::size_t count, std::string_view noun);

/// In double quotes on one line, with \" \\ \n and \xNN for whatever is not printable ASCII.
std::string quote(std::string_view text);
/// Takes what quote() wrote from the front of `text`.
std::optional<std::string> takeQuoted(std::string_view& text);

/// Finds the name that a misspelt one most likely meant.
class NearestName {
public:
    explicit NearestName(std::string_view misspelt);
    void consider(std::string_view candidate);
    /// Nothing unless a candidate was near enough to be a typing mistake. Of equally near ones, the first in the
    /// alphabet.
    const std::optional<std::string>& best() const { return best_; }
    /// "; did you mean 'name'?", to end a message with; or nothing.
    std::string suggestion() const { return best_ ? "; did you mean '" + *best_ + "'?" : ""; }

private:
    std::string misspelt_;
    std::size_t bestDistance_;
    std::optional<std::string> best_;
};

} // namespace triad
