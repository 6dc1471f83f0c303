#include "triad/support/escapes.hpp"

#include "triad/support/encoding.hpp"
#include "triad/support/text.hpp"

namespace triad {
namespace {

std::optional<std::uint64_t> takeDigits(std::string_view& rest, int radix, std::size_t most, EscapeStyle style) {
    std::size_t count = 0;
    while (count < std::min(most, rest.size()) && digitValue(rest[count]) < radix) {
        ++count;
    }
    const std::string_view digits = rest.substr(0, count);
    rest.remove_prefix(count);
    return style == EscapeStyle::Strict && count < most ? std::nullopt : parseUnsigned(digits, radix);
}

/// Takes what follows a backslash. Gives false if it is no escape.
bool takeEscape(std::string_view& rest, char quote, EscapeStyle style, std::string& bytes) {
    constexpr std::string_view letters = "abfnrtv\\";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\";
    const char mark = rest[0];
    rest.remove_prefix(isDigit(mark) ? 0 : 1);
    if (const std::size_t position = letters.find(mark); position != std::string_view::npos) {
        bytes += meanings[position];
        return true;
    }
    if (mark == 'x' || isDigit(mark)) {
        const auto value = mark == 'x' ? takeDigits(rest, 16, 2, style) : takeDigits(rest, 8, 3, style);
        bytes += static_cast<char>(value.value_or(0));
        return value && *value <= 0xFF;
    }
    if ((mark == 'u' || mark == 'U') && style == EscapeStyle::Strict) {
        const auto code = takeDigits(rest, 16, mark == 'u' ? 4 : 8, style);
        const bool isValid = code && *code <= 0x10FFFF && (*code < 0xD800 || *code > 0xDFFF);
        appendUtf8(bytes, static_cast<char32_t>(isValid ? *code : 0));
        return isValid;
    }
    bytes += mark;
    return mark == quote || (style == EscapeStyle::Loose && (mark == '"' || mark == '\'' || mark == '?'));
}

} // namespace

std::optional<std::string> unescape(const Token& literal, EscapeStyle style, Diagnostics& diagnostics) {
    std::string bytes;
    for (std::string_view rest = literal.text.substr(1, literal.text.size() - 2); !rest.empty();) {
        const auto offset = static_cast<std::uint32_t>(rest.data() - literal.text.data());
        const char next = rest[0];
        rest.remove_prefix(1);
        if (next != '\\') {
            bytes += next;
        } else if (!takeEscape(rest, literal.text[0], style, bytes)) {
            const bool isInPlace = literal.span.end - literal.span.begin == literal.text.size(); // and not from a macro
            const Span span =
                isInPlace ? Span{literal.span.begin + offset, literal.span.begin + offset + 2} : literal.span;
            diagnostics.error(span, "this is not a valid escape").note(R"(a backslash itself is written '\\')");
            return std::nullopt;
        }
    }
    return bytes;
}

} // namespace triad
