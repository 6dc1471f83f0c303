// Turns SSL's syntax tree, whose names are resolved, into the typed AST.
#pragma once

#include "labels.hpp"
#include "names.hpp"
#include "triad/ast/builder.hpp"
#include "typing.hpp"

namespace triad::ssl {

class Translator : ast::Builder {
public:
    Translator(const Tree& tree, const Names& names, const ast::FrontendInput& input, ast::Program& program)
        : Builder(program), tree_(tree), names_(names), options_(input.options), diagnostics_(input.diagnostics),
          indexedParameters_(findIndexedParameters(names, program)), labels_(tree, program, input.diagnostics),
          isMentioned_(program.variables.size()) {}

    void run();

private:
    // declarations.cpp
    void defineEntry();
    void defineFunction(const Routine& routine);
    void assignInterruptLines();
    ast::StatementId declarator(const Node& node);
    ast::ExpressionList initialValues(const Node& node, ast::TypeId type);
    bool initialiseStatically(ast::VariableId variable, const ast::ExpressionList& values);

    // statements.cpp
    ast::StatementId statement(const Node* node);
    ast::StatementId statements(std::span<const Node* const> nodes, Span span);
    ast::StatementId expressionStatement(const Node& node);
    ast::StatementId discarded(const Node& operand);
    ast::StatementId labelled(const Node& node);
    ast::StatementId print(const Node& printed, Span span);
    ast::StatementId loop(const Node& node);
    ast::StatementId switchStatement(const Node& node);
    ast::StatementId jump(const Node& node);

    // expressions.cpp
    /// An array stands for the address of its first element.
    ast::ExpressionId value(const Node& node);
    ast::ExpressionId valueOrArray(const Node& node);
    ast::ExpressionId place(const Node& node, std::string_view purpose);
    ast::ExpressionId decayed(ast::ExpressionId expression);
    ast::ExpressionId retyped(ast::ExpressionId expression, ast::TypeId type);
    ast::ExpressionId stored(const Node& node, ast::TypeId destination);
    ast::ExpressionId stringLiteral(const Node& node);
    ast::ExpressionId name(const Node& node);
    ast::ExpressionId index(const Node& node);
    ast::ExpressionId sum(ast::ExpressionId left, ast::ExpressionId right, Span span);
    bool comparesAddresses(ast::ExpressionId left, ast::ExpressionId right) const;
    ast::ExpressionId through(ast::ExpressionId pointer, Span span);
    ast::ExpressionId addressOfPlace(const Node& node);
    ast::ExpressionId prefix(const Node& node);
    ast::ExpressionId binaryOperation(const Node& node);
    ast::ExpressionId conditional(const Node& node);
    ast::ExpressionId update(const Node& node, std::string_view op, const Node* operand);
    bool isPointer(ast::ExpressionId expression) const { return program_.types.isPointer(typeOf(expression)); }
    bool isDeviceAddress(ast::ExpressionId expression) const;

    // calls.cpp
    ast::ExpressionId call(const Node& node, bool isResultUsed);
    ast::ExpressionId argument(const Node& node, ast::VariableId parameter);
    ast::ExpressionId builtIn(const Node& node);
    ast::ExpressionId deviceRead(const Node& node);
    ast::StatementList deviceWrite(const Node& node);
    bool checkArgumentCount(const Node& node, std::size_t wanted, Span definition);
    void reportUnknownFunction(const Node& node);

    const Tree& tree_;
    const Names& names_;
    const ast::FrontendOptions& options_;
    Diagnostics& diagnostics_;
    std::map<ast::VariableId, Span> indexedParameters_;
    Labels labels_;
    const Routine* routine_ = nullptr; ///< null in top-level code
    ast::LabelId breakTarget_;
    ast::LabelId continueTarget_;
    // What the top-level code so far has done, which decides whether a global's initial value can be there from the
    // start.
    IdVector<ast::VariableId, bool> isMentioned_;
    bool hasCalled_ = false;
    bool hasCalledMain_ = false;
    bool hasPrinted_ = false;
    bool isUnderControl_ = false; ///< whether the current statement may run several times, or never
};

} // namespace triad::ssl
