// A new token is first written out as text. The lexer then says what kind of token that is, so its rules are not
// repeated here.
#include "token_maker.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

constexpr std::size_t mostMebibytes = 4;

/// The text as it has to be written between double quotes.
std::string escaped(std::string_view text) {
    std::string result;
    for (const char character : text) {
        if (character == '"' || character == '\\' || character == '\n') {
            result += '\\';
        }
        result += character == '\n' ? 'n' : character;
    }
    return result;
}

} // namespace

Token TokenMaker::number(std::uint32_t value, Span span) {
    return make(TokenKind::Number, std::to_string(value), span);
}

Token TokenMaker::string(std::string_view text, Span span) {
    return make(TokenKind::String, '"' + escaped(text) + '"', span);
}

/// As in C, any amount of space between two tokens becomes one blank, and only the text of a literal is escaped. So
/// `\n` outside quotes stays an escape.
Token TokenMaker::stringify(const Tokens& argument, Span use) {
    std::string text = "\"";
    for (const Token& token : argument) {
        if (token.followsBlank && &token != &argument.front()) {
            text += ' ';
        }
        const bool isLiteral = token.kind == TokenKind::String || token.kind == TokenKind::Character;
        text += isLiteral ? escaped(token.text) : std::string(token.text);
        checkRoomFor(text, use);
    }
    text += '"';
    if (kindOf(text) != TokenKind::String) {
        diagnostics_.error(use, "'#' cannot make a string of this argument, as it has a stray quote or backslash");
        return string("", use);
    }
    return make(TokenKind::String, text, use);
}

std::optional<Token> TokenMaker::paste(const Token& left, const Token& right, Span use) {
    const std::string text = fmt::format("{}{}", left.text, right.text);
    const std::optional<TokenKind> kind = kindOf(text);
    if (!kind) {
        diagnostics_
            .error(use,
                   fmt::format("'##' cannot join '{}' and '{}', as they do not make one token", left.text, right.text))
            .note("tokens that should only stand side by side need no '##'");
        return std::nullopt;
    }
    Token pasted = make(*kind, text, use);
    pasted.followsBlank = left.followsBlank;
    return pasted;
}

/// `#define TWICE(x) x ## x` doubles a token's length, so without a limit a few lines could fill the memory.
void TokenMaker::checkRoomFor(std::string_view text, Span span) const {
    if (bytesMade_ + text.size() > mostMebibytes << 20) {
        throw Error(fmt::format("the text that macros make exceeds the limit of {} MiB", mostMebibytes), span);
    }
}

Token TokenMaker::make(TokenKind kind, std::string_view text, Span span) {
    checkRoomFor(text, span);
    bytesMade_ += text.size();
    char* kept = static_cast<char*>(arena_.allocate(text.size(), 1));
    return {{kept, text.copy(kept, text.size())}, span, kind};
}

std::optional<TokenKind> TokenMaker::kindOf(const std::string& text) {
    const SourceFile file("", text, 1);
    const Token first = lex(file, arena_, diagnostics_).front();
    const bool isWhole = first.text.size() == text.size() && first.kind != TokenKind::Invalid;
    return isWhole ? std::optional(first.kind) : std::nullopt;
}

} // namespace triad::ssl
