// Finds the mistake in `#define N 10;`, which shows only where N is used: `int a[N]` becomes `int a[10;]`.
#pragma once

#include "triad/support/scanner.hpp"

#include <unordered_map>

namespace triad::ssl {

/// A `;` that ends the definition of a macro.
struct FinalSemicolon {
    std::string_view macro;
    Span span;
};

/// By the address of the semicolon's text, which every copy of its token shares.
using FinalSemicolons = std::unordered_map<const char*, FinalSemicolon>;

/// Reports each macro whose final `;` lands where none can stand, once, and removes that `;` from all its uses so that
/// the parser has nothing more to say. Warns where the `;` is allowed but cuts an expression in two.
void checkMacroSemicolons(Tokens& tokens, const FinalSemicolons& semicolons, Diagnostics& diagnostics);

} // namespace triad::ssl
