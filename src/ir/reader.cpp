#include "reader.hpp"

#include "spelling.hpp"
#include "triad/support/error.hpp"
#include "triad/support/limits.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>

namespace triad::ir {
namespace {

bool isWordCharacter(char c) {
    return isNameCharacter(c) || c == '.' || static_cast<unsigned char>(c) >= 0x80;
}

} // namespace

bool Reader::atLabel() const {
    const std::size_t length = nextWord().size();
    return length > 0 && rest_.substr(length).starts_with(':');
}

Span Reader::here() const {
    return file_ != nullptr ? file_->span(nextWord()) : Span();
}

bool Reader::accept(std::string_view text) {
    const bool isThere = rest_.starts_with(text) && (!isWordCharacter(text.back()) || nextWord().size() <= text.size());
    skip(isThere ? text.size() : 0);
    return isThere;
}

void Reader::expect(std::string_view text) {
    if (!accept(text)) {
        fail(fmt::format("expected '{}'", text));
    }
}

void Reader::endLine() {
    if (!atLineEnd()) {
        fail("expected the end of the line");
    }
    skipEmptyLines();
}

std::string_view Reader::word() {
    const std::string_view taken = nextWord();
    if (taken.empty()) {
        fail("expected a name");
    }
    skip(taken.size());
    return taken;
}

std::int64_t Reader::number(std::int64_t least, std::int64_t most) {
    std::int64_t value = 0;
    const auto [end, failure] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (failure != std::errc() || value < least || value > most) {
        fail(least == INT64_MIN ? "expected a number" : fmt::format("expected a number from {} to {}", least, most));
    }
    skip(static_cast<std::size_t>(end - rest_.data()));
    return value;
}

std::string Reader::quoted() {
    std::optional<std::string> text = takeQuoted(rest_);
    if (!text) {
        fail("expected a quoted text");
    }
    skip(0);
    return std::move(*text);
}

Extent Reader::extent() {
    const bool holdsBytes = choice(spelling::elements, "'word' or 'byte'");
    return {number(0, limits::arrayElements), holdsBytes};
}

void Reader::fail(const std::string& message) const {
    throw Error(message, here());
}

std::string_view Reader::nextWord() const {
    return rest_.substr(
        0, static_cast<std::size_t>(std::find_if_not(rest_.begin(), rest_.end(), isWordCharacter) - rest_.begin()));
}

/// Also skips the blanks and the comment that follow.
void Reader::skip(std::size_t count) {
    rest_.remove_prefix(count);
    while (!rest_.empty() && isBlank(rest_[0])) {
        rest_.remove_prefix(1);
    }
    if (at('#')) {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    }
}

void Reader::skipEmptyLines() {
    for (skip(0); at('\n');) {
        skip(1);
    }
}

} // namespace triad::ir
