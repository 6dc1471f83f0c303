// A macro, as its `#define` describes it.
#pragma once

#include "../syntax/syntax.hpp"

namespace triad::ssl {

struct Macro {
    /// One token of the body, with the operators `#` and `##` that apply to it. `a ## #b` has two parts.
    struct Part {
        Token token;
        std::optional<std::size_t> parameter; ///< the position of the parameter that the token names
        bool isStringified = false;           ///< `#` stands before it
        bool isPastedToPrevious = false;      ///< `##` stands before it
        bool isPastedToNext = false;          ///< `##` stands after it
    };

    Span name;
    bool takesArguments = false;
    bool isVariadic = false; ///< then the last parameter is __VA_ARGS__, which takes all the remaining arguments
    std::vector<std::string_view> parameters;
    std::vector<Part> body;
    bool isExpanding = false;
};

/// `line` is the tokens after `#define`, of which the first is a name. After a mistake the macro has an empty body.
Macro parseMacro(std::span<const Token> line, Diagnostics& diagnostics);

bool haveSameBody(const Macro& one, const Macro& other);

} // namespace triad::ssl
