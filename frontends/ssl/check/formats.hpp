// The formats of printf and scanf. They are taken apart while compiling, so that each conversion can be checked against
// its argument, and a program pays only for the conversions that it uses.
#pragma once

#include "types.hpp"

namespace triad::ssl {

struct FormattedFunction {
    std::string_view name;
    bool scans;
    /// The arguments before the format: none for the console, then a buffer, and then the buffer's size.
    std::size_t formatPosition;
};

/// Returns null for any other name.
const FormattedFunction* findFormattedFunction(std::string_view name);

/// Some plain text, and the conversion that follows it.
struct Directive {
    std::string text;
    char conversion = '\0'; ///< such as `d` or `s`; none after the last text
    std::string spelling;   ///< as it was written, such as `%-5ld`
    std::string flags;      ///< any of `-+ #0`
    std::optional<int> width;
    std::optional<int> precision;
    bool takesWidth = false;     ///< from an argument
    bool takesPrecision = false; ///< likewise
    bool isSuppressed = false;   ///< in scanf: whether what is read is dropped
    Rank rank = Rank::Int;       ///< as the length modifier says
    std::string set;             ///< in scanf: what stands between `[` and `]`

    bool isSignedNumber() const { return conversion == 'd' || conversion == 'i'; }
    bool isNumber() const {
        return isSignedNumber() || std::string_view("uoxX").find(conversion) != std::string_view::npos;
    }
    std::size_t argumentCount() const {
        return (conversion != '\0' && !isSuppressed ? 1U : 0U) + (takesWidth ? 1U : 0U) + (takesPrecision ? 1U : 0U);
    }
};

struct FormattedCall {
    const FormattedFunction* function;
    std::vector<Directive> directives;
};

struct ParsedFormat {
    std::vector<Directive> directives;
    std::string mistake; ///< empty if there is none
    bool needsFloatingPoint = false;
};

ParsedFormat parseFormat(std::string_view format, bool scans);

} // namespace triad::ssl
