// Macro expansion by the rules of C99, section 6.10.3.
//
//     #define N 3
//     #define TEXT(x) #x                TEXT(N)       becomes  "N"
//     #define VALUE(x) TEXT(x)          VALUE(N)      becomes  "3"
//     #define NAME(x) led_ ## x         NAME(N)       becomes  led_N
//
// Each parameter in the body is replaced by its argument. The argument's own macros are expanded first, unless the
// parameter is an operand of `#` or `##`. The result is then put back in front of the input and read again, which C
// calls rescanning.
//
// This ends because a macro is never expanded inside its own expansion. Its name is marked there ("painted blue"), and
// stays a plain name from then on.
#include "macros.hpp"

#include "triad/support/text.hpp"

#include <fmt/core.h>
#include <utility>

namespace triad::ssl {
namespace {

/// Takes the place of a macro's use that has been reported, so that the parser has nothing to add.
Token standIn(Span use) {
    return {"0", use, TokenKind::Number};
}

} // namespace

bool isPlaceMacro(std::string_view name) {
    return name == "__LINE__" || name == "__FILE__";
}

/// The input, with the expansions that are still to be read stacked in front of it. A macro cannot be expanded again
/// while its own expansion is on the stack.
class Macros::Stream {
public:
    explicit Stream(std::span<const Token> input) : input_(input) {}

    const Token* peek() {
        for (; !expansions_.empty() && expansions_.back().next == expansions_.back().tokens.size();
             expansions_.pop_back()) {
            expansions_.back().macro->isExpanding = false;
        }
        if (!expansions_.empty()) {
            return &expansions_.back().tokens[expansions_.back().next];
        }
        return input_.empty() ? nullptr : input_.data();
    }

    /// peek() has found a token.
    Token take() {
        if (!expansions_.empty()) {
            last_ = expansions_.back().tokens[expansions_.back().next++];
        } else {
            last_ = input_.front();
            input_ = input_.subspan(1);
        }
        last_.followsBlank = std::exchange(owesBlank_, false) || last_.followsBlank;
        return last_;
    }
    const Token& last() const { return last_; }

    /// Puts the tokens in the place of the macro's name. If there are none, the next token inherits the name's blank.
    void push(Macro& macro, const Token& name, Tokens tokens) {
        if (!tokens.empty()) {
            tokens[0].startsLine = name.startsLine;
            tokens[0].followsBlank = false;
        }
        owesBlank_ = name.followsBlank;
        macro.isExpanding = true;
        expansions_.push_back({&macro, std::move(tokens)});
    }

private:
    struct Expansion {
        Macro* macro;
        Tokens tokens;
        std::size_t next = 0;
    };

    std::span<const Token> input_;
    std::vector<Expansion> expansions_;
    Token last_;
    bool owesBlank_ = false;
};

void Macros::define(std::span<const Token> line) {
    const Token& name = line[0];
    Macro macro = parseMacro(line, diagnostics_);
    if (!macro.body.empty() && macro.body.back().token.is(";")) {
        const Token& semicolon = macro.body.back().token;
        finalSemicolons_[semicolon.text.data()] = {name.text, semicolon.span};
    }
    const auto earlier = macros_.find(name.text);
    if (earlier != macros_.end() && !haveSameBody(earlier->second, macro)) {
        diagnostics_.warning(name.span, fmt::format("the macro '{}' is defined again, differently", name.text))
            .note("the earlier definition is here", earlier->second.name);
    }
    undefine(name.text);
    macros_[name.text] = std::move(macro);
}

void Macros::undefine(std::string_view name) {
    macros_.erase(name);
    if (isPlaceMacro(name)) {
        undefinedBuiltIns_.insert(name);
    }
}

void Macros::renumberAfter(Span place, std::uint32_t number, std::string_view fileLiteral) {
    const SourceFile& file = sources_.fileOf(place);
    Renumbering& renumbering = renumberings_[&file];
    renumbering = {number - (file.lineOf(place) + 1), fileLiteral.empty() ? renumbering.fileLiteral : fileLiteral};
}

void Macros::count(std::size_t tokens, Span span) {
    tokensMade_ += tokens;
    if (tokensMade_ > limits::tokenCount) {
        throw Error(fmt::format("macro expansion exceeds the limit of {} tokens", limits::tokenCount), span);
    }
}

void Macros::expand(std::span<const Token> input, Tokens& output) {
    for (Stream stream(input); stream.peek() != nullptr;) {
        Token token = stream.take();
        count(1, token.span);
        Macro* macro = findExpandable(token);
        // The name of a macro with parameters is a plain name, unless a '(' follows it.
        if (macro == nullptr || (macro->takesArguments && (stream.peek() == nullptr || !stream.peek()->is("(")))) {
            output.push_back(isBuiltIn(token.text) ? placeOf(token) : token);
        } else if (std::optional<Invocation> invocation = takeInvocation(token, *macro, stream)) {
            diagnostics_.explain(invocation->span,
                                 {fmt::format("this comes from the macro '{}'", token.text), macro->name});
            stream.push(*macro, token, substitute(*macro, *invocation));
        } else {
            output.emplace_back(standIn(token.span)).startsLine = token.startsLine;
        }
    }
}

/// In a macro's body the token has the span of the macro's use, so that is the place that it names.
Token Macros::placeOf(const Token& builtIn) {
    const SourceFile& file = sources_.fileOf(builtIn.span);
    const Renumbering& renumbering = renumberings_[&file];
    Token place{renumbering.fileLiteral, builtIn.span, TokenKind::String};
    if (builtIn.is("__LINE__")) {
        place = maker_.number(file.lineOf(builtIn.span) + renumbering.added, builtIn.span);
    } else if (renumbering.fileLiteral.empty()) {
        place = maker_.string(file.name(), builtIn.span);
    }
    place.startsLine = builtIn.startsLine;
    place.followsBlank = builtIn.followsBlank;
    return place;
}

/// The macro that the token names. If that is being expanded already, it marks the token and returns null.
Macro* Macros::findExpandable(Token& token) {
    const bool mayNameMacro = token.isName() && token.mayExpand && !macros_.empty();
    const auto found = mayNameMacro ? macros_.find(token.text) : macros_.end();
    if (found == macros_.end()) {
        return nullptr;
    }
    token.mayExpand = !found->second.isExpanding;
    return token.mayExpand ? &found->second : nullptr;
}

/// Takes the brackets and all between them. It always finds at least one argument, which may be empty.
std::vector<Tokens> Macros::takeArguments(const Token& name, const Macro& macro, Stream& stream) {
    std::vector<Tokens> arguments(1);
    stream.take();
    for (std::size_t depth = 0;;) {
        if (stream.peek() == nullptr) {
            throw Error(fmt::format("the arguments of the macro '{}' are never closed by ')'", name.text), name.span);
        }
        Token token = stream.take();
        count(1, name.span);
        findExpandable(token); // marks it now, since the expansion that it came from may end before the ')'
        if (depth == 0 && token.is(")")) {
            return arguments;
        }
        depth += token.is("(") ? 1U : 0U;
        depth -= token.is(")") ? 1U : 0U;
        const bool isInVariableArguments = macro.isVariadic && arguments.size() == macro.parameters.size();
        if (depth == 0 && token.is(",") && !isInVariableArguments) {
            arguments.emplace_back();
        } else {
            arguments.back().push_back(token);
        }
    }
}

/// Returns nothing if it reported a wrong number of arguments.
std::optional<Macros::Invocation> Macros::takeInvocation(const Token& name, const Macro& macro, Stream& stream) {
    std::vector<Tokens> arguments = macro.takesArguments ? takeArguments(name, macro, stream) : std::vector<Tokens>();
    const std::size_t namedCount = macro.parameters.size() - (macro.isVariadic ? 1 : 0);
    if (namedCount == 0 && arguments.size() == 1 && arguments[0].empty()) {
        arguments.clear(); // `F()` has one empty argument if F has a named parameter, and otherwise none
    }
    const std::size_t given = arguments.size();
    if (macro.isVariadic ? given < namedCount : given != namedCount) {
        diagnostics_
            .error(name.span, fmt::format("the macro '{}' takes {}{}, but is given {}", name.text,
                                          macro.isVariadic ? "at least " : "", countOf(namedCount, "argument"), given))
            .note("it is defined here", macro.name);
        return std::nullopt;
    }
    arguments.resize(macro.parameters.size());
    return Invocation{.span = name.span.through(stream.last().span),
                      .written = std::move(arguments),
                      .expanded = std::vector<std::optional<Tokens>>(macro.parameters.size()),
                      .omitsVariableArguments = macro.isVariadic && given == namedCount};
}

/// An empty operand of `##` is skipped, so in `a ## b ## c` with an empty b, a is joined to c.
Tokens Macros::substitute(const Macro& macro, Invocation& invocation) {
    Tokens result;
    std::size_t chainStart = 0; // where in the result the present chain of pasted parts began
    bool owesBlank = false;
    for (const Macro::Part& part : macro.body) {
        if (!part.isPastedToPrevious) {
            chainStart = result.size();
            owesBlank = owesBlank || part.token.followsBlank;
        }
        Tokens tokens = replacementOf(part, invocation);
        const bool hasLeftOperand = result.size() > chainStart;
        const bool namesVariableArguments = macro.isVariadic && part.parameter == macro.parameters.size() - 1;
        const bool hasOtherOperator = part.isStringified || part.isPastedToNext;
        if (hasLeftOperand && namesVariableArguments && !hasOtherOperator && result.back().is(",")) {
            // gcc's idiom `, ## __VA_ARGS__` joins nothing. It drops the comma if there are no such arguments.
            result.resize(result.size() - (invocation.omitsVariableArguments ? 1 : 0));
        } else if (hasLeftOperand && !tokens.empty()) {
            const std::optional<Token> pasted = maker_.paste(result.back(), tokens.front(), invocation.span);
            if (!pasted) {
                return {standIn(invocation.span)};
            }
            result.back() = *pasted;
            tokens.erase(tokens.begin());
        } else if (!tokens.empty()) {
            tokens.front().followsBlank = std::exchange(owesBlank, false);
        }
        count(tokens.size(), invocation.span);
        result.insert(result.end(), tokens.begin(), tokens.end());
    }
    return result;
}

Tokens Macros::replacementOf(const Macro::Part& part, Invocation& invocation) {
    if (!part.parameter) {
        Token token = part.token;
        token.span = invocation.span;
        return {token};
    }
    const Tokens& written = invocation.written[*part.parameter];
    if (part.isStringified) {
        return {maker_.stringify(written, invocation.span)};
    }
    return part.isPastedToPrevious || part.isPastedToNext ? written : expandedArgument(*part.parameter, invocation);
}

/// An argument is expanded by itself, as if the file ended with it.
const Tokens& Macros::expandedArgument(std::size_t position, Invocation& invocation) {
    std::optional<Tokens>& expanded = invocation.expanded[position];
    if (!expanded) {
        if (++depth_ > limits::nesting) {
            throw Error(fmt::format("these macros exceed the nesting limit of {} levels", limits::nesting),
                        invocation.span);
        }
        expand(invocation.written[position], expanded.emplace());
        --depth_;
    }
    return *expanded;
}

} // namespace triad::ssl
