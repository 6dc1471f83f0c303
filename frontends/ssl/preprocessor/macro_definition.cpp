// Parses what follows `#define`.
//
//     definition = name ["(" parameters ")"] body          with no blank before the "("
//     parameters = [name {"," name} ["..."]] | {name ","} "..."
//     body       = [part {["##"] part}]
//     part       = "#" parameter | token
#include "macro_definition.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {
namespace {

class DefinitionParser {
public:
    DefinitionParser(std::span<const Token> line, Diagnostics& diagnostics) : line_(line), diagnostics_(diagnostics) {}

    Macro run() {
        const Token& name = line_[next_++];
        macro_.name = name.span;
        macro_.takesArguments = isAt("(") && !line_[next_].followsBlank;
        if (macro_.takesArguments && !parseParameters()) {
            reject("a macro's parameters are names between commas, closed by ')'; the last one may be '...'");
            return macro_;
        }
        if (isAt("=")) {
            reject(fmt::format("a '#define' takes no '='; write '#define {} value'", name.text));
            ++next_;
        }
        if (!parseBody()) {
            macro_.body.clear();
        }
        return macro_;
    }

private:
    bool isAtEnd() const { return next_ == line_.size(); }
    bool isAt(std::string_view text) const { return !isAtEnd() && line_[next_].is(text); }

    bool accept(std::string_view text) {
        const bool isThere = isAt(text);
        next_ += isThere ? 1 : 0;
        return isThere;
    }

    /// Reports at the next token, or at the last one if the line has ended.
    Diagnostic& reject(std::string message) {
        return diagnostics_.error(line_[std::min(next_, line_.size() - 1)].span, std::move(message));
    }

    bool parseParameters() {
        accept("(");
        if (accept(")")) {
            return true;
        }
        do {
            if (accept("...")) {
                macro_.isVariadic = true;
                macro_.parameters.emplace_back("__VA_ARGS__");
                break;
            }
            if (isAtEnd() || !line_[next_].isName()) {
                return false;
            }
            macro_.parameters.push_back(line_[next_++].text);
            macro_.isVariadic = accept("..."); // gcc's way to give the variable arguments a name
        } while (!macro_.isVariadic && accept(","));
        return accept(")");
    }

    bool parseBody() {
        while (!isAtEnd()) {
            const bool isPasted = isAt("##");
            const bool hasBothOperands = !macro_.body.empty() && next_ + 1 < line_.size() && !line_[next_ + 1].is("##");
            if (isPasted && !hasBothOperands) {
                reject("'##' joins two tokens into one, so it needs a token on each side");
                return false;
            }
            if (accept("##")) {
                macro_.body.back().isPastedToNext = true;
            }
            if (!parsePart(isPasted)) {
                return false;
            }
        }
        return true;
    }

    bool parsePart(bool isPastedToPrevious) {
        const bool followsBlank = line_[next_].followsBlank;
        const bool isStringified = macro_.takesArguments && accept("#");
        const std::optional<std::size_t> parameter = isAtEnd() ? std::nullopt : findParameter(line_[next_]);
        if (isStringified && !parameter) {
            reject("'#' turns an argument into a string, so one of the macro's parameters must follow it");
            return false;
        }
        macro_.body.push_back({line_[next_++], parameter, isStringified, isPastedToPrevious});
        macro_.body.back().token.followsBlank = followsBlank;
        return true;
    }

    std::optional<std::size_t> findParameter(const Token& token) const {
        const auto found = std::ranges::find(macro_.parameters, token.text);
        if (found == macro_.parameters.end()) {
            return std::nullopt;
        }
        return static_cast<std::size_t>(found - macro_.parameters.begin());
    }

    std::span<const Token> line_;
    Diagnostics& diagnostics_;
    std::size_t next_ = 0;
    Macro macro_;
};

} // namespace

Macro parseMacro(std::span<const Token> line, Diagnostics& diagnostics) {
    return DefinitionParser(line, diagnostics).run();
}

bool haveSameBody(const Macro& one, const Macro& other) {
    return std::ranges::equal(one.body, other.body, [](const Macro::Part& left, const Macro::Part& right) {
        return left.token.text == right.token.text && left.isStringified == right.isStringified &&
               left.isPastedToPrevious == right.isPastedToPrevious;
    });
}

} // namespace triad::ssl
