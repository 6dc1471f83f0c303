// The parts of C that SSL leaves out. Each is refused by name, and only where a program first uses it.
#pragma once

#include "triad/support/diagnostics.hpp"

namespace triad::ssl {

enum class Refused : std::uint8_t {
    FloatingPoint,
    BitFields,
    VariableLengthArrays,
    VariadicDefinitions,
    OldStyleDefinitions,
    WideStrings,
    StatementExpressions,
};

void refuse(Refused feature, Span span, Diagnostics& diagnostics);

} // namespace triad::ssl
