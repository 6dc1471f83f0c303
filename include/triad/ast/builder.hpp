// Short ways to add the commonest nodes to a program.
#pragma once

#include "triad/ast/ast.hpp"

namespace triad::ast {

class Builder {
public:
    explicit Builder(Program& program) : program_(program) {}

    TypeId typeOf(ExpressionId expression) const { return program_[expression].type; }
    Span spanOf(ExpressionId expression) const { return program_[expression].span; }

    /// A local that the frontend needs for itself.
    VariableId temporary(TypeId type) { return program_.variables.add({{}, type, Storage::Local}); }
    /// A temporary that keeps the promises of Variable::isScratch.
    VariableId scratch(TypeId type) {
        return program_.variables.add({.type = type, .storage = Storage::Local, .isScratch = true});
    }

    ExpressionId constant(std::int64_t value, Span span = {}, TypeId type = intType);
    ExpressionId use(VariableId variable, Span span = {});
    ExpressionId unary(UnaryOperator op, ExpressionId operand, Span span);
    /// The type is that of the left operand for pointer arithmetic and for an Integer, `truth` for a test, and
    /// otherwise `int`.
    ExpressionId binary(BinaryOperator op, ExpressionId left, ExpressionId right, Span span, TypeId truth = intType);
    ExpressionId element(ExpressionId array, ExpressionId index, Span span,
                         BoundsCheck check = BoundsCheck::WhenChecked);
    ExpressionId member(ExpressionId record, std::uint32_t field, Span span);
    /// Just the value, if it has that type already.
    ExpressionId convert(ExpressionId value, TypeId type);
    ExpressionId addressOf(ExpressionId place);
    ExpressionId dereference(ExpressionId pointer, Reach reach, Span span);
    /// Just the value, if there are no statements.
    ExpressionId sequence(StatementList first, ExpressionId value);

    StatementId evaluate(ExpressionId expression);
    StatementId assign(ExpressionId place, ExpressionId value, Span span);
    StatementId increment(ExpressionId place, Span span = {});
    StatementId block(StatementList statements, Span span = {});
    StatementId trapIf(ExpressionId condition, Fault fault, Span span);
    StatementId printText(std::string text, Span span);

protected:
    Program& program_;
};

} // namespace triad::ast
