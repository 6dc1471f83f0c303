#include "formats.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

constexpr FormattedFunction formattedFunctions[] = {
    {"printf", false, 0}, {"sprintf", false, 1}, {"snprintf", false, 2}, {"scanf", true, 0}, {"sscanf", true, 1},
};

class FormatParser {
public:
    FormatParser(std::string_view format, bool scans) : rest_(format.substr(0, format.find('\0'))), scans_(scans) {}

    ParsedFormat run() {
        Directive next;
        while (!rest_.empty() && result_.mistake.empty()) {
            if (accept("%%")) {
                next.text += scans_ ? " %" : "%"; // in scanf it skips blanks first, as most conversions do
            } else if (rest_.starts_with('%')) {
                conversion(next);
                result_.directives.push_back(std::exchange(next, {}));
            } else {
                next.text += take(1);
            }
        }
        result_.directives.push_back(std::move(next));
        return std::move(result_);
    }

private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }
    bool accept(std::string_view text) { return rest_.starts_with(text) && !take(text.size()).empty(); }

    std::optional<int> number() {
        const std::string_view digits = take(rest_.find_first_not_of("0123456789"));
        const std::uint64_t value = parseUnsigned(digits).value_or(digits.empty() ? 0 : UINT64_MAX);
        if (value > INT16_MAX) {
            result_.mistake = fmt::format("{} is too large for a width or a precision", digits);
        }
        return digits.empty() ? std::nullopt : std::optional(static_cast<int>(value & INT16_MAX));
    }

    // length = "hh" | "h" | "ll" | "l" | "j" | "z" | "t" | nothing
    Rank length() {
        if (accept("hh")) {
            return Rank::Char;
        }
        if (accept("ll") || accept("j") || accept("L")) {
            return Rank::LongLong;
        }
        if (accept("l")) {
            return Rank::Long;
        }
        static_cast<void>(accept("h") || accept("z") || accept("t")); // these are all as wide as an int
        return Rank::Int;
    }

    // printf: "%" {flag} ["*" | number] ["." ["*" | number]] length letter
    // scanf:  "%" ["*"] [number] length (letter | "[" characters "]")
    void conversion(Directive& directive) {
        const std::string_view start = rest_;
        take(1);
        directive.flags = scans_ ? "" : take(rest_.find_first_not_of("-+ #0"));
        (scans_ ? directive.isSuppressed : directive.takesWidth) = accept("*");
        directive.width = directive.takesWidth ? std::nullopt : number();
        if (!scans_ && accept(".")) {
            directive.takesPrecision = accept("*");
            directive.precision = directive.takesPrecision ? std::nullopt : std::optional(number().value_or(0));
        }
        directive.rank = length();
        const std::string_view letter = take(1);
        directive.conversion = letter.empty() ? '\0' : letter[0];
        if (scans_ && letter == "[") {
            // A `]` that comes first is one of the characters.
            directive.set = take(rest_.find(']', rest_.starts_with('^') ? 2 : 1));
            directive.conversion = accept("]") ? '[' : '\0';
        }
        directive.spelling = printable(start.substr(0, start.size() - rest_.size()));
        checkLetter(directive);
    }

    void checkLetter(const Directive& directive) {
        const auto isAmong = [&](std::string_view letters) {
            return letters.find(directive.conversion) != std::string_view::npos;
        };
        result_.needsFloatingPoint = isAmong("fFeEgGaA");
        if (directive.conversion == '\0') {
            result_.mistake = fmt::format("the format ends in the middle of '{}'; for a percent sign, write '%%'",
                                          directive.spelling);
        } else if (!directive.isNumber() && !isAmong(scans_ ? "cs[n" : "csp")) {
            result_.mistake = fmt::format("SSL has no conversion '{}'; it has %d, %i, %u, %o, %x, %X, %c, %s and {}",
                                          directive.spelling, scans_ ? "%[...]" : "%p");
        } else if (!directive.isNumber() && directive.rank != Rank::Int) {
            result_.mistake =
                fmt::format("SSL has no wide characters, so in '{}' only a number can have a length such as 'l'",
                            directive.spelling);
        }
    }

    std::string_view rest_;
    bool scans_;
    ParsedFormat result_;
};

} // namespace

const FormattedFunction* findFormattedFunction(std::string_view name) {
    const auto* found = std::ranges::find(formattedFunctions, name, &FormattedFunction::name);
    return found != std::end(formattedFunctions) ? found : nullptr;
}

ParsedFormat parseFormat(std::string_view format, bool scans) {
    return FormatParser(format, scans).run();
}

} // namespace triad::ssl
