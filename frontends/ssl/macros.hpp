// The table of macros, and their expansion. What a macro's body gives has the span of the macro's use; its arguments
// keep their own.
#pragma once

#include "macro_semicolons.hpp"
#include "syntax.hpp"

#include <unordered_map>

namespace triad::ssl {

class Macros {
public:
    explicit Macros(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    /// `line` is the tokens after `#define`, the first a name.
    void define(std::span<const Token> line);
    void undefine(std::string_view name) { macros_.erase(name); }
    bool isDefined(std::string_view name) const { return macros_.contains(name); }
    const FinalSemicolons& finalSemicolons() const { return finalSemicolons_; }

    /// Throws Error past limits::tokenCount or limits::nesting.
    void expand(std::span<const Token> input, Tokens& output);

private:
    struct Macro {
        Span name;
        bool takesArguments = false;
        std::vector<std::string_view> parameters;
        Tokens body;
        bool isExpanding = false;
    };
    class Stream;

    std::span<const Token> takeParameters(std::span<const Token> line, Macro& macro);
    std::optional<std::vector<Tokens>> takeArguments(const Token& name, const Macro& macro, Stream& stream);
    Tokens substitute(const Token& name, Span use, const Macro& macro, const std::vector<Tokens>& arguments);
    void count(std::size_t tokens, Span span);

    Diagnostics& diagnostics_;
    std::unordered_map<std::string_view, Macro> macros_;
    FinalSemicolons finalSemicolons_;
    std::size_t tokensMade_ = 0;
    std::uint32_t depth_ = 0;
};

} // namespace triad::ssl
