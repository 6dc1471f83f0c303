#include "triad/support/scanner.hpp"

#include "triad/support/encoding.hpp"
#include "triad/support/internal/spellings.hpp"
#include "triad/support/limits.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <array>
#include <fmt/core.h>

namespace triad {
namespace {

struct Lookalike {
    char32_t first;
    char32_t last;
    std::string_view name;
    std::string_view replacement;
};

constexpr auto lookalikes = std::to_array<Lookalike>({
    {0x00A0, 0x00A0, "a non-breaking space", " "},
    {0x00AD, 0x00AD, "an invisible soft hyphen", ""},
    {0x00B4, 0x00B4, "an acute accent", "'"},
    {0x00D7, 0x00D7, "a multiplication sign", "*"},
    {0x00F7, 0x00F7, "a division sign", "/"},
    {0x037E, 0x037E, "a Greek question mark", ";"},
    {0x2000, 0x200A, "a typographic space", " "},
    {0x200B, 0x200F, "an invisible character", ""},
    {0x2010, 0x2012, "a typographic hyphen", "-"},
    {0x2013, 0x2013, "an en dash", "-"},
    {0x2014, 0x2015, "an em dash", "-"},
    {0x2018, 0x201B, "a curly quote", "'"},
    {0x201C, 0x201F, "a curly double quote", "\""},
    {0x2026, 0x2026, "an ellipsis", "..."},
    {0x202F, 0x202F, "a narrow non-breaking space", " "},
    {0x2190, 0x2190, "an arrow", "<-"},
    {0x2212, 0x2212, "a typographic minus sign", "-"},
    {0x2260, 0x2260, "a not-equal sign", "!="},
    {0x2264, 0x2264, "a less-or-equal sign", "<="},
    {0x2265, 0x2265, "a greater-or-equal sign", ">="},
    {0x3000, 0x3000, "a wide space", " "},
    {0xFEFF, 0xFEFF, "a stray byte-order mark", ""},
    {0xFF1B, 0xFF1B, "a wide semicolon", ";"},
});

DecodedCharacter firstCharacter(std::string_view text) {
    return decodeUtf8(text).value_or(DecodedCharacter{U'\uFFFD', 1});
}

const Lookalike* findLookalike(std::string_view text) {
    const char32_t code = firstCharacter(text).code;
    const auto* found = std::ranges::find_if(
        lookalikes, [&](const Lookalike& each) { return code >= each.first && code <= each.last; });
    return found != lookalikes.end() ? found : nullptr;
}

bool standsForBlank(std::string_view text) {
    const Lookalike* lookalike = findLookalike(text);
    return lookalike != nullptr && trim(lookalike->replacement).empty();
}

bool standsForQuote(std::string_view text) {
    const Lookalike* lookalike = findLookalike(text);
    return text[0] == '"' ||
           (lookalike != nullptr && (lookalike->replacement == "'" || lookalike->replacement == "\""));
}

} // namespace

Scanner::Scanner(const SourceFile& file) : file_(file), rest_(file.text()) {
    constexpr std::size_t fewestBytesPerToken = 2;
    tokens_.reserve(std::min(rest_.size() / fewestBytesPerToken, limits::tokenCount) + 1);
}

bool Scanner::skipSpace() {
    while (!rest_.empty()) {
        std::size_t length = 1;
        if (rest_[0] == '\n') {
            startsLine_ = true;
        } else if (rest_[0] == '/' && peek(1) == '/') {
            length = std::min(rest_.find('\n'), rest_.size());
        } else if (rest_[0] == '/' && peek(1) == '*') {
            length = rest_.find("*/", 2);
            if (length == std::string_view::npos) {
                take(TokenKind::Invalid, rest_.size());
                break;
            }
            length += 2;
            startsLine_ = startsLine_ || rest_.substr(0, length).find('\n') != std::string_view::npos;
        } else if (!isBlank(rest_[0])) {
            return true;
        }
        skip(length);
    }
    return false;
}

void Scanner::skip(std::size_t count) {
    rest_.remove_prefix(count);
    followsBlank_ = true;
}

void Scanner::take(TokenKind kind, std::size_t length) {
    const std::string_view text = rest_.substr(0, length);
    if (tokens_.size() >= limits::tokenCount) {
        throw Error(fmt::format("the file exceeds the limit of {} tokens", limits::tokenCount), file_.span(text));
    }
    tokens_.push_back({text, file_.span(text), kind, startsLine_, followsBlank_});
    rest_.remove_prefix(text.size());
    startsLine_ = followsBlank_ = false;
}

void Scanner::takeQuoted(TokenKind kind) {
    std::size_t length = 1;
    while (length < rest_.size() && rest_[length] != rest_[0] && rest_[length] != '\n') {
        length += rest_[length] == '\\' && peek(length + 1) != '\n' ? 2U : 1U;
    }
    const bool isClosed = peek(length) == rest_[0];
    take(isClosed ? kind : TokenKind::Invalid, length + (isClosed ? 1 : 0));
}

void Scanner::takeSymbol(std::span<const std::string_view> longer, std::string_view single) {
    if (const char second = peek(1); second > ' ' && !isNameCharacter(second)) {
        for (const std::string_view symbol : longer) {
            if (symbol[0] == rest_[0] && rest_.starts_with(symbol)) {
                take(TokenKind::Symbol, symbol.size());
                return;
            }
        }
    }
    if (std::find(single.begin(), single.end(), rest_[0]) != single.end()) {
        take(TokenKind::Symbol, 1);
    } else {
        takeInvalid();
    }
}

/// A curly quote takes what it encloses along, and a run of odd blanks is one, so that one mistake is one token.
void Scanner::takeInvalid() {
    constexpr std::size_t longestQuotation = 400;
    std::size_t length = firstCharacter(rest_).length;
    if (standsForQuote(rest_)) {
        for (std::size_t end = length; end < std::min(rest_.size(), longestQuotation) && rest_[end] != '\n';) {
            const std::string_view next = rest_.substr(end);
            end += firstCharacter(next).length;
            if (standsForQuote(next)) {
                length = end;
                break;
            }
        }
    }
    while (standsForBlank(rest_) && length < rest_.size() && standsForBlank(rest_.substr(length))) {
        length += firstCharacter(rest_.substr(length)).length;
    }
    take(TokenKind::Invalid, length);
}

Tokens Scanner::finish() {
    const Span end = tokens_.empty() ? file_.span(0, 0) : tokens_.back().span.after();
    tokens_.push_back({{}, end, TokenKind::End, true, true});
    return std::move(tokens_);
}

void rejectCharacter(std::string_view text, Span span, Diagnostics& diagnostics) {
    const DecodedCharacter character = firstCharacter(text);
    const auto code = static_cast<std::uint32_t>(character.code);
    if (const Lookalike* lookalike = findLookalike(text)) {
        const std::string_view plain = lookalike->replacement;
        const std::string fix = plain.empty()  ? "delete it"
                                : plain == " " ? "replace it with an ordinary space"
                                               : fmt::format("replace it with {}", plain);
        diagnostics.error(span, fmt::format("this is {} (U+{:04X}); {}", lookalike->name, code, fix))
            .note("word processors and web pages put in such characters");
    } else if (code < ' ' || (code > '~' && code < 0xA0)) {
        diagnostics.error(span, fmt::format("stray control character U+{:04X}; delete it", code));
    } else {
        const std::string number = code > '~' ? fmt::format(" (U+{:04X})", code) : "";
        diagnostics.error(
            span, fmt::format("the character '{}'{} cannot be used here", text.substr(0, character.length), number));
    }
}

void rejectInvalid(Tokens& tokens, Diagnostics& diagnostics) {
    bool hasOddBlanks = false;
    for (const Token& token : tokens) {
        if (token.kind != TokenKind::Invalid) {
            continue;
        }
        if (token.text.starts_with("/*")) {
            diagnostics.error({token.span.begin, token.span.begin + 2},
                              "this comment is never closed; end it with '*/'");
        } else if (token.text[0] == '"' || token.text[0] == '\'' || token.text[0] == '`') {
            diagnostics.error(token.span, fmt::format("the closing {} is missing", token.text[0]));
        } else {
            rejectCharacter(token.text, token.span, diagnostics);
            hasOddBlanks = hasOddBlanks || standsForBlank(token.text);
        }
    }
    if (hasOddBlanks) {
        std::erase_if(
            tokens, [](const Token& token) { return token.kind == TokenKind::Invalid && standsForBlank(token.text); });
    }
}

std::string listTokens(const Tokens& tokens, const SourceSet& sources) {
    constexpr auto kinds = std::to_array<Spelled<TokenKind>>({
        {TokenKind::Name, "name"},
        {TokenKind::Number, "number"},
        {TokenKind::Character, "character"},
        {TokenKind::String, "string"},
        {TokenKind::Symbol, "symbol"},
        {TokenKind::Line, "line"},
        {TokenKind::Invalid, "invalid"},
        {TokenKind::End, "end"},
    });
    std::string text;
    for (const Token& token : tokens) {
        const SourceFile& file = sources.fileOf(token.span);
        const std::string place = fmt::format("{}:{}", file.lineOf(token.span), file.columnOf(token.span));
        text.append(trim(fmt::format("{:<8} {:<10} {}", place, wordFor(kinds, token.kind), token.text))).append("\n");
    }
    return text;
}

} // namespace triad
