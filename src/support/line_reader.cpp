#include "triad/support/line_reader.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad {

bool LineReader::skipBlanks() {
    return !take(static_cast<std::size_t>(std::ranges::find_if_not(rest_, isBlank) - rest_.begin())).empty();
}

bool LineReader::accept(char symbol) {
    return !take(rest_.starts_with(symbol) ? 1 : 0).empty();
}

std::string_view LineReader::take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
}

std::string_view LineReader::takeWord() {
    return take(static_cast<std::size_t>(std::ranges::find_if_not(rest_, isNameCharacter) - rest_.begin()));
}

void LineReader::fail(Span span, std::string message, std::string note) const {
    Diagnostic& error = diagnostics_->error(span, std::move(message));
    if (!note.empty()) {
        error.note(std::move(note));
    }
    throw SyntaxError();
}

void LineReader::failExpected(std::string_view what) const {
    const Span next = span(rest_.substr(0, 1));
    if (!atEnd() && (peek() < ' ' || peek() > '~') && !isBlank(peek())) {
        rejectCharacter(rest_, next, *diagnostics_);
        throw SyntaxError();
    }
    fail(next, fmt::format("expected {}", what));
}

} // namespace triad
