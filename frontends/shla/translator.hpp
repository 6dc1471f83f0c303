// Turns shla's syntax tree into the typed AST.
#pragma once

#include "syntax.hpp"
#include "triad/ast/builder.hpp"
#include "triad/support/scopes.hpp"

namespace triad::shla {

class Translator : ast::Builder {
public:
    Translator(const Tree& tree, const ast::FrontendInput& input, ast::Program& program)
        : Builder(program), tree_(tree), options_(input.options), diagnostics_(input.diagnostics) {}

    void run();

private:
    /// A `ref` parameter is a pointer. Under --checked a second parameter says how many cells it points to.
    struct Symbol {
        ast::VariableId variable;
        ast::VariableId room;
    };
    struct Sub {
        const Node* definition;
        ast::FunctionId function;
    };

    // declarations.cpp
    void declareGlobals(const Node& variables);
    void declareSub(const Node& sub);
    void declareData(const Node& data);
    void defineSub(const Sub& sub);
    void defineMain(const Node& main);
    ast::VariableId declare(const Token& name, ast::TypeId type, ast::Storage storage, Span scope);
    void checkNotReserved(const Token& name);
    ast::TypeId typeOfDeclarator(const Node& declarator);
    Word constantOf(const Node& node);

    // statements.cpp
    ast::StatementId statement(const Node& node);
    ast::StatementId blockStatement(const Node& node);
    ast::StatementId locals(const Node& variables, Span scope);
    ast::StatementId loop(const Node& node);
    ast::StatementId stop(const Node& node);
    ast::StatementId read(const Node& node);
    ast::StatementId rewind(Span span);
    ast::StatementId call(const Node& node);
    void passByReference(const Node& argument, const Node& parameter, ast::ExpressionList& arguments);
    void ensureData(Span span);

    // expressions.cpp
    ast::ExpressionId expression(const Node& node);
    ast::ExpressionId number(const Node& literal, bool isNegated);
    const Symbol* lookUp(const Node& name);
    ast::ExpressionId place(const Node& name);
    ast::ExpressionId roomOf(const Symbol& symbol);
    bool isSuspect(std::string_view name) const;

    const Tree& tree_;
    const ast::FrontendOptions& options_;
    Diagnostics& diagnostics_;
    Scopes<std::string, Symbol> variables_; ///< by lower-case name
    std::unordered_map<std::string, Sub> subs_;
    std::vector<Word> dataValues_;
    ast::VariableId data_;
    ast::VariableId dataPointer_; ///< an index into data of the program's own; a pointer into data that is loaded
    bool readsSomewhere_ = false;
    Symbol heap_;
    ast::LabelId innermostLoop_;
};

} // namespace triad::shla
