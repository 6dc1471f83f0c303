#include "triad/support/text.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>
#include <numeric>
#include <vector>

namespace triad {
namespace {

/// Counts insertions, deletions, replacements and swaps of neighbours, ignoring case.
std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> twoAbove(to.size() + 1);
    std::vector<std::size_t> above(to.size() + 1);
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    const auto same = [&](std::size_t i, std::size_t j) { return toLower(from[i - 1]) == toLower(to[j - 1]); };
    for (std::size_t i = 1; i <= from.size(); ++i) {
        twoAbove.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= to.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
            if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
                row[j] = std::min(row[j], twoAbove[j - 2] + 1);
            }
        }
    }
    return row.back();
}

} // namespace

std::string toLower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        c = toLower(c);
    }
    return lower;
}

bool equalsIgnoringCase(std::string_view left, std::string_view right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                      [](char one, char other) { return toLower(one) == toLower(other); });
}

std::string_view trim(std::string_view text) {
    while (!text.empty() && isBlank(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isBlank(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::vector<std::string_view> splitAt(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    while (!text.empty()) {
        const std::string_view piece = text.substr(0, text.find(separator));
        if (!trim(piece).empty()) {
            pieces.push_back(trim(piece));
        }
        text.remove_prefix(std::min(piece.size() + 1, text.size()));
    }
    return pieces;
}

std::string printable(std::string_view text) {
    std::string shown(text);
    std::ranges::replace_if(
        shown, [](char c) { return (c >= 0 && c < ' ' && c != '\t') || c == '\x7f'; }, '?');
    return shown;
}

std::optional<std::uint64_t> parseUnsigned(std::string_view digits, int radix) {
    std::uint64_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, failure] = std::from_chars(digits.data(), end, value, radix);
    return failure == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

std::string countOf(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string quote(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            quoted += {'\\', c};
        } else if (c == '\n') {
            quoted += "\\n";
        } else if (c < ' ' || c > '~') {
            quoted += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
        } else {
            quoted += c;
        }
    }
    quoted += '"';
    return quoted;
}

std::optional<std::string> takeQuoted(std::string_view& text) {
    if (!text.starts_with('"')) {
        return std::nullopt;
    }
    std::string plain;
    for (std::size_t index = 1; index < text.size() && text[index] != '\n'; ++index) {
        if (text[index] == '"') {
            text.remove_prefix(index + 1);
            return plain;
        }
        if (text[index] != '\\' || index + 1 == text.size()) {
            plain += text[index];
        } else if (text[++index] != 'x') {
            plain += text[index] == 'n' ? '\n' : text[index];
        } else if (const auto byte = parseUnsigned(text.substr(index + 1, 2), 16)) {
            plain += static_cast<char>(*byte);
            index += 2;
        } else {
            break;
        }
    }
    return std::nullopt;
}

NearestName::NearestName(std::string_view misspelt)
    : misspelt_(misspelt), bestDistance_(std::min<std::size_t>((misspelt.size() + 1) / 3, 3)) {}

void NearestName::consider(std::string_view candidate) {
    constexpr std::size_t longestWorthComparing = 64;
    const auto [shorter, longer] = std::minmax({misspelt_.size(), candidate.size()});
    if (candidate == misspelt_ || longer > longestWorthComparing || longer - shorter > bestDistance_) {
        return;
    }
    const std::size_t distance = editDistance(misspelt_, candidate);
    if (distance < bestDistance_ || (distance == bestDistance_ && (!best_ || candidate < *best_))) {
        bestDistance_ = distance;
        best_ = candidate;
    }
}

} // namespace triad
