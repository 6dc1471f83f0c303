// Parses Go files and scripts by recursive descent. What Go has and the subset lacks is refused by name.
#pragma once

#include "syntax.hpp"

namespace triad::go {

class Parser : TreeParser<Kind> {
public:
    Parser(Tree& tree, Form form, Diagnostics& diagnostics);

    const Node* source();

private:
    // parse_declarations.cpp
    const Node* packageClause();
    const Node* topLevel(bool mayImport);
    template <class Spec>
    const Node* group(Kind kind, Spec spec);
    const Node* importSpec();
    const Node* declaration();
    const Node* spec(bool isConstant);
    const Node* function();
    const Node* fields();
    const Node* type();
    bool atType() const;
    const Node* name(std::string_view what);

    // parse_statements.cpp
    Nodes statementList();
    void endStatement();
    const Node* statement();
    const Node* keywordStatement();
    const Node* simpleStatement(bool isHeader, bool mayRange = false);
    const Node* block(std::string_view where);
    const Node* conditionOf(const Node* statement, const Token& keyword);
    const Node* ifStatement();
    const Node* forStatement();
    const Node* switchStatement();
    const Node* switchCase();
    const Node* jump(Kind kind);
    bool acceptClauseEnd();
    void rejectForeignWord();

    // parse_expressions.cpp
    const Node* expressionList();
    const Node* expression(bool opensStatement = false) { return binary(1, opensStatement); }
    const Node* binary(int lowestPrecedence, bool opensStatement);
    const Node* unary();
    const Node* primary();
    const Node* operand();
    const Node* call(const Node* callee);
    const Node* index(const Node* array);
    const Node* literal(const Node* literalType);

    bool isScript() const { return form_ == Form::Script; }
    bool isIdentifier(const Token& token) const;
    /// Whether the word is here as a keyword, and not as a script's variable.
    bool atKeyword(std::string_view word) const;
    [[noreturn]] void refuse(Span span, std::string_view what, std::string note = {}) {
        fail(span, outsideSubset(what), std::move(note));
    }

    Form form_;
    std::unordered_set<std::string_view> keywordsUsedAsNames_;
    const Token* pendingMinus_ = nullptr;
    std::uint32_t chainLength_ = 0;
};

} // namespace triad::go
