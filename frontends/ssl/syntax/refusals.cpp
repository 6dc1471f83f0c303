#include "refusals.hpp"

#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::ssl {
namespace {

struct Refusal {
    std::string_view message;
    std::string_view advice;
};

Refusal refusalOf(Refused feature) {
    switch (feature) {
    case Refused::FloatingPoint:
        return {"SSL has no floating point", "keep a fraction scaled, such as 314 for 3.14"};
    case Refused::BitFields:
        return {"SSL has no bit-fields", "keep the bits in an unsigned member, and reach them with '&', '|' and '>>'"};
    case Refused::VariableLengthArrays:
        return {"SSL has no variable-length arrays, so this size must be a constant",
                "a constant gets a name from '#define NAME value' or from an 'enum'; a 'const' variable is not one"};
    case Refused::VariadicDefinitions:
        return {"a variadic function cannot be defined in SSL",
                "pass an array and its length, or write a macro with '...' that calls printf"};
    case Refused::OldStyleDefinitions:
        return {"SSL has no old-style function definitions",
                "give each parameter its type inside the brackets, as in 'int add(int a, int b)'"};
    case Refused::WideStrings:
        return {"SSL has no wide strings", "remove the 'L'; a plain string holds UTF-8"};
    case Refused::Ranges:
        return {"SSL has no ranges with '...', which are an extension of gcc's", "list each value by itself"};
    case Refused::LabelsAsValues:
        return {"SSL has no labels as values, which are an extension of gcc's",
                "use a 'switch', or a table of functions"};
    case Refused::StatementExpressions:
        return {"SSL has no statement expressions, which are an extension of gcc's", "write a function instead"};
    }
    failInvariant("every refused feature has a case above");
}

} // namespace

void refuse(Refused feature, Span span, Diagnostics& diagnostics) {
    const Refusal refusal = refusalOf(feature);
    refuseOnce(refusal.message, span, diagnostics, refusal.advice);
}

void refuseOnce(std::string_view message, Span span, Diagnostics& diagnostics, std::string_view advice) {
    if (std::ranges::count(diagnostics.all(), message, &Diagnostic::message) == 0) {
        Diagnostic& error = diagnostics.error(span, std::string(message));
        if (!advice.empty()) {
            error.note(std::string(advice));
        }
    }
}

} // namespace triad::ssl
