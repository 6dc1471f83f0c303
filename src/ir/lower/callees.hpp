// Which functions a call through a function value may reach.
//
// The program is whole, so every function that is used as a value is known. Each gets a number, and that number is the
// value. An indirect call becomes a choice among direct calls, and so the call graph stays complete.
#pragma once

#include "triad/ast/ast.hpp"

#include <set>

namespace triad::ir {

class CalleeAnalysis {
public:
    /// `functionValues` are all the expressions that make a value of a function.
    CalleeAnalysis(const ast::Program& program, const std::vector<ast::ExpressionId>& functionValues,
                   const IdVector<ast::VariableId, bool>& isAddressTaken);

    /// The functions that are used as values. The first has the number 1.
    const std::vector<ast::FunctionId>& numbered() const { return numbered_; }
    Word numberOf(ast::FunctionId function) const { return numbers_.at(function); }

    /// The functions that an expression may stand for, in the order of their numbers.
    std::vector<ast::FunctionId> valuesOf(ast::ExpressionId expression) const;

private:
    /// Where a value may come from, one step back.
    struct Sources {
        std::set<ast::FunctionId> functions;
        std::set<ast::VariableId> variables;
        bool isUnknown = false;
    };

    void addSources(Sources& sources, ast::ExpressionId value) const;
    void noteFlow(ast::VariableId variable, ast::ExpressionId value);
    void noteUnknown(ast::VariableId variable);
    void surveyExpression(const ast::Expression::Node& node);
    void surveyStatement(const ast::Statement::Node& node);
    bool holdsFunction(ast::VariableId variable) const;

    const ast::Program& program_;
    std::vector<ast::FunctionId> numbered_;
    std::map<ast::FunctionId, Word> numbers_;
    std::map<ast::TypeId, std::vector<ast::FunctionId>> byType_;
    std::map<ast::VariableId, Sources> sourcesOfVariable_;
};

} // namespace triad::ir
