#include "triad/support/token_cursor.hpp"

#include "triad/support/limits.hpp"

#include <fmt/core.h>

namespace triad {
namespace {

/// Go's lexer ends a line with a `;` that has no width.
bool isLineEnd(const Token& token) {
    return token.is(";") && token.span.begin == token.span.end;
}

} // namespace

void TokenCursor::expectSemicolon(std::string_view where) {
    if (accept(";")) {
        return;
    }
    if (peek().kind != TokenKind::Invalid && (peek().startsLine || at("}"))) {
        diagnostics_.error(previous().span.after(), fmt::format("expected ';' {}", where));
        return;
    }
    failMissing(";", where);
}

void TokenCursor::fail(Span span, std::string message, std::string note) {
    if (peek().kind != TokenKind::Invalid) {
        Diagnostic& reported = diagnostics_.error(span, std::move(message));
        if (!note.empty()) {
            reported.note(std::move(note));
        }
    }
    throw SyntaxError();
}

void TokenCursor::failExpected(std::string_view what, std::string note) {
    constexpr std::size_t longestShown = 40;
    std::string found = peek().text.size() <= longestShown ? fmt::format("'{}'", peek().text) : "something else";
    if (atEnd() || isLineEnd(peek())) {
        found = atEnd() ? "the end of the file" : "the end of the line";
    }
    fail(peek().span, fmt::format("expected {}, but found {}", what, found), std::move(note));
}

const Token& TokenCursor::failMissing(std::string_view text, std::string_view where) {
    if (at("and") || at("or")) {
        fail(peek().span, fmt::format("'{}' is written '{}'", peek().text, at("and") ? "&&" : "||"));
    }
    fail(previous().span.after(), fmt::format("expected '{}' {}", text, where));
}

TokenCursor::Nesting::Nesting(TokenCursor& cursor) : cursor_(cursor) {
    if (cursor.depth_ == limits::nesting) {
        throw Error(fmt::format("this exceeds the nesting limit of {} levels", limits::nesting), cursor.peek().span);
    }
    ++cursor.depth_;
}

void TokenCursor::skipStatement(const Token& start, bool hasHeader, bool endsWithLine, SuspectNames& suspects) {
    const Token* failure = std::max(next_, &start + 1);
    std::size_t depth = 0;
    for (next_ = &start; !atEnd() && !(depth == 0 && at("}") && next_ != &start);) {
        const Token& token = advance();
        if (token.isName()) {
            suspects.insert(token.text);
        }
        depth += token.is("{") ? 1U : 0U;
        depth -= token.is("}") && depth > 0 ? 1U : 0U;
        const bool goesOn = peek().isAnyOf({"else", ",", ")", "{"}) || (token.is("}") && at(";"));
        const bool ends = token.is("}") || (token.is(";") && !hasHeader) || (endsWithLine && peek().startsLine);
        if (depth == 0 && next_ >= failure && ends && !goesOn) {
            return;
        }
    }
}

} // namespace triad
