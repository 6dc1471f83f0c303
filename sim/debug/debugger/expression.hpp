// The expressions that the debugger's commands take, in the notation of the program's own language.
#pragma once

#include "triad/sim/debug/debug_info.hpp"

namespace triad::sim {

/// Assembly takes C's notation.
enum class Dialect : std::uint8_t { C, Go, Shla };

/// By the extension of the program's source files.
Dialect dialectOf(const DebugInfo& info);

struct Expression {
    enum class Kind : std::uint8_t {
        Integer,  ///< `number`; `text` is as it was written
        Real,     ///< `real`
        Text,     ///< `text` holds its bytes
        Name,     ///< `text`
        Register, ///< `text`, without the `$`
        Unary,    ///< the operator `text`, and one operand
        Binary,   ///< the operator `text`, as C spells it, and two operands
        Index,    ///< two operands
        Member,   ///< the member `text` of one operand
        Call,     ///< `len`, `cap` or `sizeof`, and one operand
    };

    Kind kind;
    std::string text;
    std::vector<Expression> operands;
    std::uint64_t number = 0;
    double real = 0;
};

// These throw Error for a mistake in the syntax.
Expression parseExpression(std::string_view text, Dialect dialect);
/// `place = value`, or in shla also `place <- value`.
std::pair<Expression, Expression> parseAssignment(std::string_view text, Dialect dialect);

/// The items between the commas that stand outside brackets and quotes.
std::vector<std::string_view> splitList(std::string_view text);

} // namespace triad::sim
