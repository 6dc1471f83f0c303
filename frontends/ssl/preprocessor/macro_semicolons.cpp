#include "macro_semicolons.hpp"

#include <fmt/core.h>
#include <unordered_set>

namespace triad::ssl {
namespace {

/// A pair of brackets that is open.
struct Bracket {
    std::size_t allowedSemicolons; ///< none in most brackets, and two after `for`
    std::vector<const Token*> semicolons;
};

/// Whether the token can only continue an expression or a statement, so that no `;` can come before it.
bool cannotStartStatement(const Token& token) {
    return token.kind == TokenKind::Symbol &&
           !token.isAnyOf({";", "{", "}", "(", "+", "-", "*", "&", "!", "~", "++", "--"});
}

class SemicolonChecker {
public:
    SemicolonChecker(const FinalSemicolons& semicolons, Diagnostics& diagnostics)
        : semicolons_(semicolons), diagnostics_(diagnostics) {}

    void run(Tokens& tokens) {
        for (std::size_t index = 1; index + 1 < tokens.size(); ++index) {
            visit(tokens[index - 1], tokens[index], tokens[index + 1]);
        }
        for (const Token* semicolon : cutting_) {
            if (!refused_.contains(semicolon->text.data())) {
                explain(diagnostics_.advisoryWarning(semicolon->span, describe(*semicolon, "ends the statement here")),
                        *semicolon);
            }
        }
        std::erase_if(tokens, [&](const Token& token) { return refused_.contains(token.text.data()); });
    }

private:
    void visit(const Token& before, const Token& token, const Token& after) {
        const bool opensList = token.is("{") && before.is("=");
        if (token.is("(") || token.is("[") || opensList) {
            open_.push_back({before.is("for") ? 2U : 0U});
        } else if (token.isAnyOf({")", "]", "}"}) && !open_.empty()) {
            close();
        } else if (token.is(";") && !open_.empty()) {
            open_.back().semicolons.push_back(&token);
        } else if (token.is(";")) {
            visitOutsideBrackets(token, after);
        }
    }

    void close() {
        if (open_.back().semicolons.size() > open_.back().allowedSemicolons) {
            for (const Token* semicolon : open_.back().semicolons) {
                refuse(*semicolon);
            }
        }
        open_.pop_back();
    }

    /// The semicolon is not the last token, and `after` follows it in the same array.
    void visitOutsideBrackets(const Token& semicolon, const Token& after) {
        const bool partsElseFromIf = after.is(";") && (&after)[1].is("else");
        if (cannotStartStatement(after) || partsElseFromIf) {
            refuse(semicolon);
        } else if (endsMacro(semicolon) && !after.startsLine && after.isAnyOf({"+", "-", "*", "&"})) {
            cutting_.push_back(&semicolon);
        }
    }

    bool endsMacro(const Token& semicolon) const { return semicolons_.contains(semicolon.text.data()); }

    void refuse(const Token& semicolon) {
        if (endsMacro(semicolon) && refused_.insert(semicolon.text.data()).second) {
            explain(diagnostics_.error(semicolon.span, describe(semicolon, "cannot stand here")), semicolon);
        }
    }

    std::string describe(const Token& semicolon, std::string_view consequence) const {
        return fmt::format("the macro '{}' ends in a ';', which {}", semicolons_.at(semicolon.text.data()).macro,
                           consequence);
    }

    /// Replaces the general note about the macro with one that points at the `;`.
    void explain(Diagnostic& diagnostic, const Token& semicolon) const {
        diagnostic.notes = {
            {"remove this ';'; a '#define' ends with its line", semicolons_.at(semicolon.text.data()).span}};
    }

    const FinalSemicolons& semicolons_;
    Diagnostics& diagnostics_;
    std::vector<Bracket> open_;
    std::vector<const Token*> cutting_; ///< those that an operator follows, as in `N + 1`
    std::unordered_set<const char*> refused_;
};

} // namespace

void checkMacroSemicolons(Tokens& tokens, const FinalSemicolons& semicolons, Diagnostics& diagnostics) {
    if (!semicolons.empty()) {
        SemicolonChecker(semicolons, diagnostics).run(tokens);
    }
}

} // namespace triad::ssl
