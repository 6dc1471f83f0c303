// What every recursive-descent parser needs: looking at tokens, saying what was expected, and getting past a mistake.
#pragma once

#include "triad/support/scanner.hpp"

#include <unordered_set>

namespace triad {

/// Abandons a statement whose mistake has been reported.
struct SyntaxError : std::exception {};

/// The names in statements that were abandoned. One of those may have declared them, so none is reported as unknown.
using SuspectNames = std::unordered_set<std::string_view>;

class TokenCursor {
public:
    /// The tokens end in an End.
    TokenCursor(const Tokens& tokens, Diagnostics& diagnostics)
        : diagnostics_(diagnostics), first_(tokens.data()), next_(first_), last_(&tokens.back()) {}

    const Token& peek() const { return *next_; }
    const Token& peek(std::size_t ahead) const {
        return next_[std::min(ahead, static_cast<std::size_t>(last_ - next_))];
    }
    const Token& previous() const { return next_ == first_ ? *next_ : next_[-1]; }
    bool atEnd() const { return next_ == last_; }
    [[gnu::always_inline]] bool at(std::string_view text) const { return next_->is(text); }

    const Token& advance() { return atEnd() ? *next_ : *next_++; }
    [[gnu::always_inline]] bool accept(std::string_view text) {
        const bool isThere = at(text);
        next_ += isThere ? 1 : 0;
        return isThere;
    }
    /// `where` ends the message, as in "after the condition".
    const Token& expect(std::string_view text, std::string_view where) {
        return at(text) ? advance() : failMissing(text, where);
    }
    /// A `;` that is missing at the end of a line is reported, and then taken as read.
    void expectSemicolon(std::string_view where);

    // These report and throw SyntaxError. At an Invalid token, which has been reported, they only throw.
    [[noreturn]] void fail(Span span, std::string message, std::string note = {});
    /// "expected WHAT, but found ..."
    [[noreturn]] void failExpected(std::string_view what, std::string note = {});

    /// Counts one level of nesting for as long as it lives. Throws Error past the limit.
    class Nesting {
    public:
        explicit Nesting(TokenCursor& cursor);
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;
        ~Nesting() { --cursor_.depth_; }

    private:
        TokenCursor& cursor_;
    };

protected:
    /// Moves on to the statement after the one that began at `start` and failed. One with a header, such as a `for`,
    /// has semicolons before its block.
    void skipStatement(const Token& start, bool hasHeader, bool endsWithLine, SuspectNames& suspects);

    Diagnostics& diagnostics_;

private:
    [[noreturn]] const Token& failMissing(std::string_view text, std::string_view where);

    const Token* first_;
    const Token* next_;
    const Token* last_;
    std::uint32_t depth_ = 0;
};

/// Whether the braces pair up. If not, it reports the one that the indentation shows to be at fault; parsing would
/// then only add noise.
bool checkBraces(const Tokens& tokens, const SourceSet& sources, Diagnostics& diagnostics);

} // namespace triad
