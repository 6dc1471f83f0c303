// Parses SSL by recursive descent. The keywords that came after version 1.0 are keywords only where no version 1.0
// program could have a name.
#pragma once

#include "syntax.hpp"

namespace triad::ssl {

class Parser : TreeParser<Kind> {
public:
    Parser(Tree& tree, const ast::FrontendOptions& options, Diagnostics& diagnostics);

    const Node* program();
    const Node* wholeExpression();

private:
    // parse_declarations.cpp
    const Node* topLevel();
    bool atFunction() const;
    const Node* function();
    const Node* parameter();
    bool atDeclaration() const;
    const Node* declaration();
    const Node* declarator(const Token& typeName);
    const Node* initialiser();
    const Token& name(std::string_view what);
    void rejectForeignDeclaration();

    // parse_statements.cpp
    const Node* statement();
    const Node* simpleStatement();
    const Node* block(std::string_view where);
    const Node* body();
    const Node* condition(const Token& keyword);
    const Node* ifStatement();
    void warnOfEmptyIf();
    const Node* forStatement();
    const Node* doStatement();
    bool atSwitch() const;
    bool atCase() const;
    const Node* switchStatement();
    const Node* switchCase();
    bool atLabel() const;
    const Node* labelled();
    const Node* gotoStatement();
    const Node* finished(const Node* statement);
    bool atLaterKeyword(std::string_view word) const;

    // parse_expressions.cpp
    const Node* commaExpression(bool standsAlone = false);
    const Node* expression(bool standsAlone = false);
    const Node* conditional();
    const Node* binary(int lowestPrecedence);
    const Node* prefix();
    const Node* postfix();
    const Node* primary();
    const Node* call();
    bool atMinusMinus() const;
    void warnOfComparisonUnder(const Token& bitwise, const Node& comparison);
    void warnOfLeadingZero(const Token& number);

    void laterFeature(const Token& token, std::string_view what) {
        noteLaterFeature(options_, token.span, what, diagnostics_);
    }

    const ast::FrontendOptions& options_;
    std::unordered_set<std::string_view> keywordsUsedAsNames_;
    const Token* pendingMinus_ = nullptr; ///< the second half of the `--` in `a--b`
    const Node* lastBracketed_ = nullptr; ///< the tree itself does not keep brackets
    std::uint32_t chainLength_ = 0;       ///< of the `else if` under way
};

bool isReserved(const Token& word);

} // namespace triad::ssl
