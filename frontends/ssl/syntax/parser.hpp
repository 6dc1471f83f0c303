// Parses SSL by recursive descent. In a `func`, the keywords that came after version 1.0 are keywords only where no
// version 1.0 program could have a name. In C's form it is the other way round: `var`, `func` and `print` are keywords
// only until the program declares them.
//
// As in C, `a * b;` is a declaration if `a` names a type. So the parser keeps track of which names do.
#pragma once

#include "keywords.hpp"
#include "syntax.hpp"
#include "triad/support/scopes.hpp"

namespace triad::ssl {

class Parser : TreeParser<Kind> {
public:
    Parser(Tree& tree, const ast::FrontendOptions& options, Diagnostics& diagnostics);

    const Node* program();
    const Node* wholeExpression();

private:
    enum class Naming : std::uint8_t { Required, Optional, Forbidden };
    enum class Declared : std::uint8_t { Type, Other };

    /// Opens a scope for as long as it lives, even if a mistake ends the rule. It may also change the form.
    class Scope {
    public:
        Scope(Parser& parser, std::optional<Form> function);
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope();

    private:
        Parser& parser_;
        std::optional<Form> outerFunction_;
    };

    // parse_functions.cpp
    const Node* topLevel();
    bool atFunction();
    bool atHandler();
    const Node* handler();
    const Node* function(const Node* handlerClause);
    const Node* funcParameter();
    const Node* cFunction(const Node* handlerClause, const Node* heading);
    void skipOldStyleDefinition();

    // parse_declarations.cpp
    bool atDeclaration();
    bool atNextDeclaration();
    bool startsType(std::size_t ahead);
    const Node* declaration(bool isTopLevel = false, const Node* handlerClause = nullptr);
    const Node* staticAssertion();
    const Node* specifiers();
    const Node* record();
    const Node* memberDeclaration();
    const Node* enumeration();
    const Node* initialiser();
    const Node* listItem();
    const Token& name(std::string_view what);
    void rejectForeignDeclaration();
    [[noreturn]] void failUnknownType();

    // parse_declarators.cpp
    const Node* typedName(Naming naming);
    /// Returns the name, if there is one.
    const Token* derivations(Naming naming, Nodes& steps);
    bool atNestedDeclarator(Naming naming);
    const Node* makeDeclarator(const Token* declaredName, const Nodes& steps, const Node* initial = nullptr);
    Nodes qualifiers();
    const Node* arrayOf();
    const Node* functionOf();
    void declare(const Token& declaredName, Declared meaning);
    bool isTypedefName(const Token& token);
    /// Whether a word such as `print` is a keyword here, and not a name that C's form has declared.
    bool isSslKeyword(const Token& token, std::string_view word);

    // parse_statements.cpp
    const Node* statement();
    const Node* simpleStatement();
    const Node* block(std::string_view where, bool takesCases = false);
    const Node* body();
    const Node* condition(const Token& keyword);
    const Node* ifStatement();
    void warnOfEmptyIf();
    const Node* forStatement();
    const Node* doStatement();
    bool atSwitch() const;
    bool atCase() const;
    const Node* switchStatement();
    const Node* caseLabel();
    const Node* caseStatement();
    bool atLabel() const;
    const Node* labelled();
    const Node* gotoStatement();
    const Node* finished(const Node* statement);
    bool atLaterKeyword(std::string_view word) const;

    // parse_assembly.cpp
    const Node* assembly();
    const Node* assemblyOperand(Kind kind);

    // parse_expressions.cpp
    const Node* commaExpression(bool standsAlone = false);
    const Node* expression(bool standsAlone = false);
    /// Where C allows a comma, but in a `func` it would look as if both values were used.
    const Node* oneValue() { return isInC() ? commaExpression() : expression(); }
    const Node* conditional();
    const Node* binary(int lowestPrecedence);
    const Node* prefix();
    const Node* cast();
    const Node* sizeOf();
    const Node* postfix(const Node* operand);
    const Node* call(const Node* callee);
    const Node* primary();
    const Node* string();
    const Node* bracketed();
    bool atMinusMinus() const;
    void warnOfComparisonUnder(const Token& bitwise, const Node& comparison);

    bool isInC() const { return function_ == Form::C; }
    bool atKeyword(std::string_view word) const { return at(word) && keywords_.roleOf(peek()) != Role::None; }
    void laterFeature(const Token& token, std::string_view what) {
        noteLaterFeature(options_, token.span, what, diagnostics_);
    }

    const ast::FrontendOptions& options_;
    Keywords keywords_;
    std::unordered_set<std::string_view> keywordsUsedAsNames_; ///< among `break`, `continue` and `do`
    /// The typedef names, whatever hides one of those, and any of `var`, `func` and `print` that is declared.
    Scopes<std::string_view, Declared> declared_;
    std::optional<Form> function_;        ///< the form of the function that is being parsed
    const Token* pendingMinus_ = nullptr; ///< the second half of the `--` in `a--b`
    const Node* lastBracketed_ = nullptr; ///< the tree itself does not keep brackets
    std::uint32_t chainLength_ = 0;       ///< of the `else if` under way
};

/// Whether a word is one of version 1.0's keywords.
bool isReserved(const Token& word);

} // namespace triad::ssl
