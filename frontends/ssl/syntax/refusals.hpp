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
    Ranges,
    LabelsAsValues,
    StatementExpressions,
};

void refuse(Refused feature, Span span, Diagnostics& diagnostics);
/// The same for something that is too rare for a name of its own.
void refuseOnce(std::string_view message, Span span, Diagnostics& diagnostics, std::string_view advice = {});

} // namespace triad::ssl
