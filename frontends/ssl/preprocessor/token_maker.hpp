// Makes the tokens that stand in no file: the results of `#`, `##`, __LINE__ and __FILE__.
#pragma once

#include "../syntax/syntax.hpp"

namespace triad::ssl {

class TokenMaker {
public:
    /// The arena keeps the text of the new tokens.
    TokenMaker(std::pmr::memory_resource& arena, Diagnostics& diagnostics) : arena_(arena), diagnostics_(diagnostics) {}

    Token number(std::uint32_t value, Span span);
    /// A string literal whose value is the text.
    Token string(std::string_view text, Span span);

    /// `#`: the tokens `a  + "b"` become the string literal `"a + \"b\""`.
    Token stringify(const Tokens& argument, Span use);
    /// `##`: `colour_` and `red` become `colour_red`. If they do not make one token, it reports that and returns
    /// nothing.
    std::optional<Token> paste(const Token& left, const Token& right, Span use);

private:
    void checkRoomFor(std::string_view text, Span span) const;
    Token make(TokenKind kind, std::string_view text, Span span);
    /// The kind of the token that the text spells, if it is just one.
    std::optional<TokenKind> kindOf(const std::string& text);

    std::pmr::memory_resource& arena_;
    Diagnostics& diagnostics_;
    std::size_t bytesMade_ = 0;
};

} // namespace triad::ssl
