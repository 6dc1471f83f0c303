// The table of macros, and their expansion. The tokens of a macro's body get the span of the macro's use; its arguments
// keep their own.
#pragma once

#include "macro_definition.hpp"
#include "macro_semicolons.hpp"
#include "token_maker.hpp"

#include <set>
#include <unordered_map>

namespace triad::ssl {

/// Whether the name is __LINE__ or __FILE__, whose value depends on where it stands.
bool isPlaceMacro(std::string_view name);

class Macros {
public:
    /// The arena keeps the text of the tokens that expansion makes.
    Macros(const SourceSet& sources, std::pmr::memory_resource& arena, Diagnostics& diagnostics)
        : sources_(sources), diagnostics_(diagnostics), maker_(arena, diagnostics) {}

    /// `line` is the tokens after `#define`, the first a name.
    void define(std::span<const Token> line);
    void undefine(std::string_view name);
    /// From the line after this place on, __LINE__ counts from `number`. __FILE__ is the string literal, if one is
    /// given.
    void renumberAfter(Span place, std::uint32_t number, std::string_view fileLiteral);
    bool isDefined(std::string_view name) const { return macros_.contains(name) || isBuiltIn(name); }
    const FinalSemicolons& finalSemicolons() const { return finalSemicolons_; }

    /// Throws Error past a limit on the number of tokens, on their length or on nesting.
    void expand(std::span<const Token> input, Tokens& output);

private:
    class Stream;

    /// One use of a macro.
    struct Invocation {
        Span span;
        std::vector<Tokens> written;                 ///< the arguments
        std::vector<std::optional<Tokens>> expanded; ///< each of them with its macros expanded, once that is needed
        bool omitsVariableArguments = false;
    };

    /// What `#line` has done to a file.
    struct Renumbering {
        std::uint32_t added = 0; ///< modulo 2^32
        std::string_view fileLiteral;
    };

    bool isBuiltIn(std::string_view name) const { return isPlaceMacro(name) && !undefinedBuiltIns_.contains(name); }
    Token placeOf(const Token& builtIn);
    Macro* findExpandable(Token& token);
    std::vector<Tokens> takeArguments(const Token& name, const Macro& macro, Stream& stream);
    std::optional<Invocation> takeInvocation(const Token& name, const Macro& macro, Stream& stream);
    Tokens substitute(const Macro& macro, Invocation& invocation);
    Tokens replacementOf(const Macro::Part& part, Invocation& invocation);
    const Tokens& expandedArgument(std::size_t position, Invocation& invocation);
    void count(std::size_t tokens, Span span);

    const SourceSet& sources_;
    Diagnostics& diagnostics_;
    TokenMaker maker_;
    std::unordered_map<std::string_view, Macro> macros_;
    std::set<std::string_view> undefinedBuiltIns_;
    std::unordered_map<const SourceFile*, Renumbering> renumberings_;
    FinalSemicolons finalSemicolons_;
    std::size_t tokensMade_ = 0;
    std::uint32_t depth_ = 0;
};

} // namespace triad::ssl
