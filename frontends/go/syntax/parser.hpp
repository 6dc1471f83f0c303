// Parses Go files and scripts by recursive descent.
#pragma once

#include "syntax.hpp"

#include <utility>

namespace triad::go {

class Parser : TreeParser<Kind> {
public:
    Parser(Tree& tree, Form form, Diagnostics& diagnostics);

    const Node* source();
    const Node* body() { return block("the function"); }

private:
    // parse_declarations.cpp
    void surveyScript();
    const Node* packageClause();
    const Node* topLevel(bool mayImport);
    template <class Spec>
    const Node* group(Kind kind, Spec spec);
    const Node* importSpec();
    const Node* declaration();
    const Node* spec(bool isConstant);
    const Node* typeSpec();
    bool atTypeParameters() const;
    const Node* typeParameters();
    const Node* function();
    bool atFunctionDeclaration() const;
    const Node* name(std::string_view what);

    // habits.cpp
    const Token& expect(std::string_view symbol, std::string_view where);
    void rejectHabit(std::string_view expected);

    // parse_types.cpp
    const Node* type();
    const Node* typeName();
    bool atType() const;
    const Node* signature(const Token& start);
    const Node* fields();
    std::pair<const Node*, const Node*> parameter();
    template <class Member>
    const Node* members(Kind kind, Member addMember);
    void addStructFields(Nodes& fields);
    void addInterfaceElement(Nodes& elements);
    const Node* constraint();
    /// The position, counted from the present token, after the bracket that closes the one at `opening`.
    std::size_t afterBrackets(std::size_t opening) const;

    // parse_statements.cpp
    Nodes statementList();
    void endStatement();
    const Node* statement();
    const Node* keywordStatement();
    const Node* simpleStatement(bool isHeader, bool mayRange = false);
    const Node* block(std::string_view where);
    const Node* jump(Kind kind);
    void rejectForeignWord();

    // parse_control.cpp
    const Node* clause(bool mayRange = false);
    const Node* conditionOf(const Node* statement, const Token& keyword);
    const Node* ifStatement();
    const Node* forStatement();
    const Node* rangeStatement(const Token& mark, const Node* places);
    const Node* switchStatement();
    const Node* guardOf(const Node* statement);
    void addCases(Nodes& cases, bool isSelect);
    bool acceptClauseEnd();

    // parse_expressions.cpp
    const Node* expressionList();
    const Node* expression(bool opensStatement = false) { return binary(1, opensStatement); }
    /// An expression between brackets or braces, where a composite literal is never mistaken for a block.
    const Node* enclosedExpression();
    const Node* binary(int lowestPrecedence, bool opensStatement);
    bool atAssignmentThroughPointer() const;
    const Node* unary();
    const Node* primary();
    const Node* operand();
    const Node* call(const Node* callee);
    const Node* indexOrSlice(const Node* whole);
    bool mayStartLiteral(const Node& literalType) const;
    const Node* literal(const Node* literalType);

    bool isScript() const { return form_ == Form::Script; }
    bool isIdentifier(const Token& token) const;
    /// Whether the word is here as a keyword, and not as a script's variable.
    bool atKeyword(std::string_view word) const;
    /// A script has no semicolons, so there a new line ends whatever may end.
    bool atNewLineOfScript() const { return isScript() && peek().startsLine; }

    /// Sets whether the parser is in the header of an `if`, a `for` or a `switch`, for as long as it lives.
    class HeaderMode {
    public:
        HeaderMode(Parser& parser, bool isInHeader)
            : mode_(parser.isInHeader_), outer_(std::exchange(mode_, isInHeader)) {}
        HeaderMode(const HeaderMode&) = delete;
        HeaderMode& operator=(const HeaderMode&) = delete;
        ~HeaderMode() { mode_ = outer_; }

    private:
        bool& mode_;
        bool outer_;
    };

    const Token& first_;
    Form form_;
    std::unordered_set<std::string_view> keywordsUsedAsNames_;
    std::unordered_set<std::string_view> typesOfScript_;
    const Token* pendingMinus_ = nullptr;
    std::uint32_t chainLength_ = 0;
    bool isInHeader_ = false; ///< there, `name {` opens the block, and is no composite literal
};

} // namespace triad::go
