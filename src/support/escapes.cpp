#include "triad/support/escapes.hpp"

#include "triad/support/encoding.hpp"
#include "triad/support/text.hpp"

namespace triad {
namespace {

constexpr std::uint64_t largestByte = 0xFF;

/// The digits that a text starts with.
std::string_view leadingDigits(std::string_view text, int radix) {
    std::size_t count = 0;
    while (count < text.size() && digitValue(text[count]) < radix) {
        ++count;
    }
    return text.substr(0, count);
}

class Unescaper {
public:
    Unescaper(const Token& literal, EscapeStyle style, Diagnostics& diagnostics)
        : literal_(literal), style_(style), diagnostics_(diagnostics),
          rest_(literal.text.substr(1, literal.text.size() - 2)) {}

    std::optional<std::string> run() {
        while (!rest_.empty()) {
            escapeStart_ = static_cast<std::uint32_t>(rest_.data() - literal_.text.data());
            const char next = rest_[0];
            rest_.remove_prefix(1);
            if (next != '\\') {
                bytes_ += next;
            } else if (!takeEscape()) {
                diagnostics_.error(spanOfEscape(), "this is not a valid escape")
                    .note(R"(a backslash itself is written '\\')");
                return std::nullopt;
            }
        }
        return std::move(bytes_);
    }

private:
    /// The backslash and the character after it; or the whole literal, if that came out of a macro.
    Span spanOfEscape() const {
        const Span whole = literal_.span;
        const bool isAsWritten = whole.end - whole.begin == literal_.text.size();
        return isAsWritten ? Span{whole.begin + escapeStart_, whole.begin + escapeStart_ + 2} : whole;
    }

    /// Takes what follows a backslash. Returns false if it is no escape.
    bool takeEscape() {
        constexpr std::string_view letters = "abfnrtv\\";
        constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\";
        const char mark = rest_[0];
        if (isDigit(mark)) {
            return addByte(takeDigits(8, 3));
        }
        rest_.remove_prefix(1);
        if (const std::size_t position = letters.find(mark); position != std::string_view::npos) {
            bytes_ += meanings[position];
            return true;
        }
        if (mark == 'x') {
            return addByte(takeDigits(16, style_ == EscapeStyle::C ? countHexDigitsAsC() : 2));
        }
        if ((mark == 'u' || mark == 'U') && style_ == EscapeStyle::Strict) {
            return addCodePoint(takeDigits(16, mark == 'u' ? 4 : 8));
        }
        bytes_ += mark;
        return mark == literal_.text[0] ||
               (style_ != EscapeStyle::Strict && (mark == '"' || mark == '\'' || mark == '?'));
    }

    /// C takes them all and leaves a value above 255 undefined. There, as in "\x41BC", two are surely what was meant.
    std::size_t countHexDigitsAsC() {
        const std::string_view digits = leadingDigits(rest_, 16);
        if (digits.empty() || parseUnsigned(digits, 16).value_or(UINT64_MAX) <= largestByte) {
            return digits.size();
        }
        diagnostics_
            .advisoryWarning(spanOfEscape(),
                             "the digits of this escape make a number above 255, so only the first two are taken")
            .note(R"(to end an escape, close the string and open another, as in "\x41" "BC")");
        return 2;
    }

    std::optional<std::uint64_t> takeDigits(int radix, std::size_t most) {
        const std::string_view digits = leadingDigits(rest_.substr(0, most), radix);
        rest_.remove_prefix(digits.size());
        return style_ == EscapeStyle::Strict && digits.size() < most ? std::nullopt : parseUnsigned(digits, radix);
    }

    bool addByte(std::optional<std::uint64_t> value) {
        bytes_ += static_cast<char>(value.value_or(0));
        return value && *value <= largestByte;
    }

    bool addCodePoint(std::optional<std::uint64_t> code) {
        const bool isSurrogate = code && *code >= 0xD800 && *code <= 0xDFFF;
        const bool isValid = code && *code <= 0x10FFFF && !isSurrogate;
        appendUtf8(bytes_, static_cast<char32_t>(isValid ? *code : 0));
        return isValid;
    }

    const Token& literal_;
    EscapeStyle style_;
    Diagnostics& diagnostics_;
    std::string_view rest_;
    std::uint32_t escapeStart_ = 0; ///< counted from the opening quote
    std::string bytes_;
};

} // namespace

std::optional<std::string> unescape(const Token& literal, EscapeStyle style, Diagnostics& diagnostics) {
    return Unescaper(literal, style, diagnostics).run();
}

} // namespace triad
