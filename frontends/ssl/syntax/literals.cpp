#include "literals.hpp"

#include "refusals.hpp"
#include "triad/support/escapes.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// A prefix counts only if something follows it.
int radixOfPrefix(std::string_view number) {
    const char letter = number.size() > 2 && number[0] == '0' ? toLower(number[1]) : '\0';
    if (letter == 'x') {
        return 16;
    }
    return letter == 'b' ? 2 : 10;
}

std::optional<IntegerLiteral> readCharacter(const Node& literal, Diagnostics& diagnostics) {
    const std::optional<std::string> bytes = unescape(*literal.token, EscapeStyle::C, diagnostics);
    if (bytes && bytes->size() != 1) {
        diagnostics.error(literal.span, "single quotes hold one character of one byte")
            .note("a string takes double quotes");
        return std::nullopt;
    }
    return bytes ? std::optional(IntegerLiteral{static_cast<unsigned char>((*bytes)[0])}) : std::nullopt;
}

/// Returns false unless the text is a U, an L or an LL, or one of each kind, or nothing.
bool readSuffix(std::string_view suffix, IntegerLiteral& literal) {
    if (!suffix.empty() && (toLower(suffix.front()) == 'u' || toLower(suffix.back()) == 'u')) {
        literal.isUnsigned = true;
        suffix = toLower(suffix.front()) == 'u' ? suffix.substr(1) : suffix.substr(0, suffix.size() - 1);
    }
    literal.longCount = static_cast<int>(suffix.size());
    return suffix.empty() || suffix == "l" || suffix == "L" || suffix == "ll" || suffix == "LL";
}

/// `rest` is what follows the digits that the radix allows.
void reportMalformed(const Node& literal, int radix, std::string_view rest, Diagnostics& diagnostics) {
    const bool hasExponent = toLower(rest[0]) == (radix == 16 ? 'p' : 'e') && (rest.size() == 1 || isDigit(rest[1]));
    if (hasExponent || rest.find('.') != std::string_view::npos) {
        refuse(Refused::FloatingPoint, literal.span, diagnostics);
    } else if (radix == 2) {
        diagnostics.error(literal.span, "a binary number has only the digits 0 and 1");
    } else if (radix == 8 && isDigit(rest[0])) {
        diagnostics.error(literal.span, "a leading zero makes this number octal, which has only the digits 0 to 7")
            .note("for a decimal number, remove the zero");
    } else {
        diagnostics.error(literal.span,
                          fmt::format("'{}' is not a number, and a name cannot start with a digit", literal.text()));
    }
}

/// C would read the number as octal, and get another value.
void warnOfLeadingZero(std::string_view digits, std::uint64_t decimal, Span span, Diagnostics& diagnostics) {
    const std::optional<std::uint64_t> octal = digits[0] == '0' ? parseUnsigned(digits, 8) : std::nullopt;
    if (octal && *octal != decimal) {
        diagnostics
            .advisoryWarning(span, fmt::format("a leading zero does not make a number octal, so this is {}", decimal))
            .note(fmt::format("remove the zero; or for the value that C would give it, write {}", *octal));
    }
}

} // namespace

std::optional<IntegerLiteral> readInteger(const Node& literal, Form form, Diagnostics& diagnostics) {
    if (literal.kind == Kind::Character) {
        return readCharacter(literal, diagnostics);
    }
    int radix = radixOfPrefix(literal.text());
    const std::string_view body = literal.text().substr(radix == 10 ? 0 : 2);
    radix = radix == 10 && form == Form::C && body[0] == '0' ? 8 : radix;
    const std::string_view digits(body.begin(),
                                  std::ranges::find_if(body, [&](char c) { return digitValue(c) >= radix; }));
    IntegerLiteral result{.isDecimal = radix == 10};
    if (digits.empty() || !readSuffix(body.substr(digits.size()), result)) {
        reportMalformed(literal, radix, body.substr(digits.size()), diagnostics);
        return std::nullopt;
    }
    const std::optional<std::uint64_t> value = parseUnsigned(digits, radix);
    if (!value) {
        diagnostics.error(literal.span, "this number does not fit in 64 bits, which is the most that any type has");
        return std::nullopt;
    }
    if (radix == 10) {
        warnOfLeadingZero(digits, *value, literal.span, diagnostics);
    }
    result.value = *value;
    return result;
}

std::string stringValue(const Node& literal, Diagnostics& diagnostics) {
    std::string bytes = unescape(*literal.token, EscapeStyle::C, diagnostics).value_or("");
    for (const Node* part : literal.children) {
        bytes += stringValue(*part, diagnostics);
    }
    return bytes;
}

} // namespace triad::ssl
