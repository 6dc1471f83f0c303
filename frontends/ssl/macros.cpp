#include "macros.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {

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
            return last_ = expansions_.back().tokens[expansions_.back().next++];
        }
        last_ = input_.front();
        input_ = input_.subspan(1);
        return last_;
    }
    const Token& last() const { return last_; }

    void push(Macro& macro, Tokens tokens) {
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
};

void Macros::define(std::span<const Token> line) {
    const Token& name = line[0];
    Macro macro{name.span, line.size() > 1 && line[1].is("(") && !line[1].followsBlank};
    const std::span<const Token> body = macro.takesArguments ? takeParameters(line, macro) : line.subspan(1);
    macro.body.assign(body.begin(), body.end());
    for (const Token& token : body) {
        if (token.is("#") || token.is("##")) {
            diagnostics_.error(token.span, fmt::format("SSL's preprocessor has no '{}' operator", token.text));
            macro.body.clear();
        }
    }
    if (!macro.body.empty() && macro.body[0].is("=")) {
        diagnostics_.error(body[0].span, fmt::format("a '#define' takes no '='; write '#define {} value'", name.text));
        macro.body.erase(macro.body.begin());
    }
    if (!macro.body.empty() && macro.body.back().is(";")) {
        finalSemicolons_[macro.body.back().text.data()] = {name.text, macro.body.back().span};
    }
    const auto earlier = macros_.find(name.text);
    if (earlier != macros_.end() &&
        !std::ranges::equal(earlier->second.body, macro.body, {}, &Token::text, &Token::text)) {
        diagnostics_.warning(name.span, fmt::format("the macro '{}' is defined again, differently", name.text))
            .note("the earlier definition is here", earlier->second.name);
    }
    macros_[name.text] = std::move(macro);
}

/// Returns the body.
std::span<const Token> Macros::takeParameters(std::span<const Token> line, Macro& macro) {
    std::size_t next = 2;
    for (; next + 1 < line.size() && line[next].isName(); next += 2) {
        macro.parameters.push_back(line[next].text);
        if (!line[next + 1].is(",")) {
            ++next;
            break;
        }
    }
    if (next == line.size() || !line[next].is(")") || line[next - 1].is(",")) {
        diagnostics_.error(line[std::min(next, line.size() - 1)].span,
                           "a macro's parameters are names between commas, closed by ')'");
        return {};
    }
    return line.subspan(next + 1);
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
        const auto found =
            token.isName() && token.mayExpand && !macros_.empty() ? macros_.find(token.text) : macros_.end();
        if (found == macros_.end()) {
            output.push_back(token);
            continue;
        }
        Macro& macro = found->second;
        token.mayExpand = !macro.isExpanding;
        if (!token.mayExpand || (macro.takesArguments && (stream.peek() == nullptr || !stream.peek()->is("(")))) {
            output.push_back(token);
            continue;
        }
        const auto arguments = macro.takesArguments ? takeArguments(token, macro, stream) : std::vector<Tokens>();
        if (arguments) {
            stream.push(macro, substitute(token, token.span.through(stream.last().span), macro, *arguments));
        } else {
            output.push_back({"0", token.span, TokenKind::Number, token.startsLine});
        }
    }
}

std::optional<std::vector<Tokens>> Macros::takeArguments(const Token& name, const Macro& macro, Stream& stream) {
    std::vector<Tokens> written(1);
    stream.take();
    for (std::size_t depth = 0;;) {
        if (stream.peek() == nullptr) {
            throw Error(fmt::format("the arguments of the macro '{}' are never closed by ')'", name.text), name.span);
        }
        const Token token = stream.take();
        count(1, name.span);
        if (depth == 0 && token.is(")")) {
            break;
        }
        depth += token.is("(") ? 1U : 0U;
        depth -= token.is(")") ? 1U : 0U;
        if (depth == 0 && token.is(",")) {
            written.emplace_back();
        } else {
            written.back().push_back(token);
        }
    }
    const std::size_t given =
        macro.parameters.empty() && written.size() == 1 && written[0].empty() ? 0 : written.size();
    if (given != macro.parameters.size()) {
        diagnostics_
            .error(name.span, fmt::format("the macro '{}' takes {}, but is given {}", name.text,
                                          countOf(macro.parameters.size(), "argument"), given))
            .note("it is defined here", macro.name);
        return std::nullopt;
    }
    if (++depth_ > limits::nesting) {
        throw Error(fmt::format("these macros exceed the nesting limit of {} levels", limits::nesting), name.span);
    }
    std::vector<Tokens> expanded(given);
    for (std::size_t index = 0; index < given; ++index) {
        expand(written[index], expanded[index]);
    }
    --depth_;
    return expanded;
}

Tokens Macros::substitute(const Token& name, Span use, const Macro& macro, const std::vector<Tokens>& arguments) {
    diagnostics_.explain(use, {fmt::format("this comes from the macro '{}'", name.text), macro.name});
    Tokens result;
    for (const Token& token : macro.body) {
        const auto parameter = std::ranges::find(macro.parameters, token.text);
        if (parameter == macro.parameters.end()) {
            result.emplace_back(token).span = use;
        } else {
            const Tokens& argument = arguments[static_cast<std::size_t>(parameter - macro.parameters.begin())];
            count(argument.size(), use);
            result.insert(result.end(), argument.begin(), argument.end());
        }
    }
    if (!result.empty()) {
        result[0].startsLine = name.startsLine;
    }
    return result;
}

} // namespace triad::ssl
