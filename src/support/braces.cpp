// Finds the brace that has no partner. Counting shows only that there is one; the indentation shows which.
#include "triad/support/token_cursor.hpp"

#include <fmt/core.h>

namespace triad {
namespace {

class BraceFinder {
public:
    BraceFinder(const Tokens& tokens, const SourceSet& sources, Diagnostics& diagnostics)
        : tokens_(tokens), sources_(sources), diagnostics_(diagnostics) {
        for (const Token& token : tokens) {
            const bool isMeasured = token.startsLine || indents_.empty();
            indents_.push_back(isMeasured ? sources.fileOf(token.span).columnOf(token.span) : indents_.back());
        }
    }

    void report(bool lacksClosing) {
        std::vector<std::size_t> open;
        for (std::size_t index = 0; index < tokens_.size(); ++index) {
            if (tokens_[index].is("{")) {
                open.push_back(index);
            } else if (!tokens_[index].is("}")) {
                continue;
            } else if (open.empty() ||
                       (!lacksClosing && indents_[index] > indents_[open.back()] && tokens_[index].startsLine)) {
                return reportUnopened(index);
            } else if (lacksClosing && indents_[index] < indents_[open.back()]) {
                break;
            } else {
                open.pop_back();
            }
        }
        reportUnclosed(open.back());
    }

private:
    std::uint32_t lineOf(std::size_t index) const {
        return sources_.fileOf(tokens_[index].span).lineOf(tokens_[index].span);
    }

    void reportUnclosed(std::size_t brace) {
        std::size_t next = brace + 1;
        while (next + 1 < tokens_.size() && !(tokens_[next].startsLine && indents_[next] <= indents_[brace])) {
            ++next;
        }
        diagnostics_.error(tokens_[brace].span, "this '{' is never closed")
            .note(fmt::format("going by the indentation, its '}}' belongs after line {}", lineOf(next - 1)));
    }

    void reportUnopened(std::size_t brace) {
        Diagnostic& error = diagnostics_.error(tokens_[brace].span, "this '}' has no '{' to close");
        std::size_t before = brace;
        while (before > 0 && indents_[before - 1] > indents_[brace]) {
            --before;
        }
        error.note(
            before > 0 && before < brace
                ? fmt::format("going by the indentation, a '{{' belongs at the end of line {}", lineOf(before - 1))
                : "remove it");
    }

    const Tokens& tokens_;
    const SourceSet& sources_;
    Diagnostics& diagnostics_;
    std::vector<std::uint32_t> indents_; ///< of each token's line
};

} // namespace

bool checkBraces(const Tokens& tokens, const SourceSet& sources, Diagnostics& diagnostics) {
    std::int64_t depth = 0;
    for (auto token = tokens.begin(); token != tokens.end() && depth >= 0; ++token) {
        depth += token->is("{") ? 1 : token->is("}") ? -1 : 0;
    }
    // After an unclosed string or comment, a brace may only seem to be missing.
    if (depth != 0 && !diagnostics.hasErrors()) {
        BraceFinder(tokens, sources, diagnostics).report(depth > 0);
    }
    return depth == 0;
}

} // namespace triad
