// Tokens, and the steps that every lexer is made of. A lexer reports nothing: what it cannot read becomes an Invalid
// token, which rejectInvalid() explains once it is clear that the text is part of the program.
#pragma once

#include "triad/support/diagnostics.hpp"

#include <algorithm>
#include <span>

namespace triad {

enum class TokenKind : std::uint8_t { Name, Number, Character, String, Symbol, Line, Invalid, End };

struct Token {
    std::string_view text;
    Span span;
    TokenKind kind = TokenKind::End;
    bool startsLine = false;
    bool followsBlank = false;
    bool mayExpand = true; ///< false for the name of a macro that came out of that same macro

    /// A parser asks this many times of each token. The length or the first character nearly always gives the answer.
    [[gnu::always_inline]] bool is(std::string_view wanted) const {
        if (text.size() != wanted.size() || (!wanted.empty() && text[0] != wanted[0])) {
            return false;
        }
        return wanted.size() <= 1 || text == wanted;
    }
    bool isAnyOf(std::initializer_list<std::string_view> choices) const {
        for (const std::string_view choice : choices) {
            if (is(choice)) {
                return true;
            }
        }
        return false;
    }
    bool isName() const { return kind == TokenKind::Name; }
};

using Tokens = std::vector<Token>;

class Scanner {
public:
    explicit Scanner(const SourceFile& file);

    /// Passes blanks, line ends and comments. Returns false at the end of the file.
    bool skipSpace();
    /// Passes characters as if they were blanks.
    void skip(std::size_t count);
    char peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }
    std::string_view rest() const { return rest_; }
    bool atLineStart() const { return startsLine_; }
    Tokens& tokens() { return tokens_; }

    void take(TokenKind kind, std::size_t length);
    template <class Predicate>
    void takeWhile(TokenKind kind, Predicate belongs) {
        std::size_t length = 1;
        while (belongs(rest_.data()[length])) { // stops at the NUL that follows the text
            ++length;
        }
        take(kind, length);
    }
    /// Takes up to the next quote like the first on this line; a backslash hides the character after it.
    void takeQuoted(TokenKind kind);
    /// Takes the first of `longer` that is there, or one of the `single` characters, or else an Invalid token.
    void takeSymbol(std::span<const std::string_view> longer, std::string_view single);

    /// The tokens, with an End after them.
    Tokens finish();

private:
    void takeInvalid();

    const SourceFile& file_;
    std::string_view rest_;
    Tokens tokens_;
    bool startsLine_ = true;
    bool followsBlank_ = false;
};

/// Says what is wrong with each Invalid token. One that only stood for a blank is removed.
void rejectInvalid(Tokens& tokens, Diagnostics& diagnostics);

/// Reports the character at the front of `text`, with its replacement if it is one that word processors put in.
void rejectCharacter(std::string_view text, Span span, Diagnostics& diagnostics);

/// One token a line, with its place and kind.
std::string listTokens(const Tokens& tokens, const SourceSet& sources);

} // namespace triad
