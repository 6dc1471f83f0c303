// The values of numbers, characters and strings. Their types are for the checker to decide.
#pragma once

#include "syntax.hpp"

namespace triad::ssl {

struct IntegerLiteral {
    std::uint64_t value = 0;
    bool isDecimal = true;
    bool isUnsigned = false; ///< whether it has the suffix U
    int longCount = 0;       ///< 1 for the suffix L, and 2 for LL

    bool hasSuffix() const { return isUnsigned || longCount > 0; }
};

/// Reads a Number or a Character. A leading zero means octal only in C's form. Returns nothing after a mistake.
std::optional<IntegerLiteral> readInteger(const Node& literal, Form form, Diagnostics& diagnostics);
/// The bytes of a String, without the NUL.
std::string stringValue(const Node& literal, Diagnostics& diagnostics);

} // namespace triad::ssl
