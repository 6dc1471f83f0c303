#include "triad/ast/builder.hpp"

#include "triad/ast/operators.hpp"

namespace triad::ast {

ExpressionId Builder::constant(std::int64_t value, Span span, TypeId type) {
    return program_.add(Constant{asConstant(program_, value, type)}, type, span);
}

ExpressionId Builder::use(VariableId variable, Span span) {
    return program_.add(VariableUse{variable}, program_.variables[variable].type, span);
}

ExpressionId Builder::unary(UnaryOperator op, ExpressionId operand, Span span) {
    const bool isSized = program_.types[typeOf(operand)].kind == TypeKind::Integer;
    const bool keepsType = typeOf(operand) == boolType || (isSized && op != UnaryOperator::LogicalNot);
    return program_.add(Unary{op, operand}, keepsType ? typeOf(operand) : intType, span);
}

ExpressionId Builder::binary(BinaryOperator op, ExpressionId left, ExpressionId right, Span span, TypeId truth) {
    const bool movesPointer = op == BinaryOperator::PointerAdd || op == BinaryOperator::PointerSubtract;
    const bool keepsType = movesPointer || program_.types[typeOf(left)].kind == TypeKind::Integer;
    const TypeId arithmetic = keepsType ? typeOf(left) : intType;
    return program_.add(Binary{op, left, right}, isComparison(op) || isLogical(op) ? truth : arithmetic, span);
}

ExpressionId Builder::element(ExpressionId array, ExpressionId index, Span span, BoundsCheck check) {
    return program_.add(Index{array, index, check}, program_.types[typeOf(array)].element, span);
}

ExpressionId Builder::member(ExpressionId record, std::uint32_t field, Span span) {
    return program_.add(Member{record, field}, program_.types.recordOf(typeOf(record)).fields[field].type, span);
}

ExpressionId Builder::convert(ExpressionId value, TypeId type) {
    return typeOf(value) == type ? value : program_.add(Convert{value}, type, spanOf(value));
}

ExpressionId Builder::addressOf(ExpressionId place) {
    return program_.add(AddressOf{place}, program_.types.pointerTo(typeOf(place)), spanOf(place));
}

ExpressionId Builder::dereference(ExpressionId pointer, Reach reach, Span span) {
    const Type type = program_.types[typeOf(pointer)];
    return program_.add(Dereference{pointer, reach}, type.kind == TypeKind::Pointer ? type.element : intType, span);
}

ExpressionId Builder::sequence(StatementList first, ExpressionId value) {
    return first.empty() ? value : program_.add(Sequence{block(std::move(first)), value}, typeOf(value), spanOf(value));
}

StatementId Builder::evaluate(ExpressionId expression) {
    return program_.add(Evaluate{expression}, spanOf(expression));
}

StatementId Builder::assign(ExpressionId place, ExpressionId value, Span span) {
    return evaluate(program_.add(Assign{place, value}, typeOf(place), span));
}

StatementId Builder::increment(ExpressionId place, Span span) {
    const BinaryOperator op =
        program_.types.isPointer(typeOf(place)) ? BinaryOperator::PointerAdd : BinaryOperator::Add;
    return evaluate(program_.add(Update{op, place, constant(1)}, typeOf(place), span));
}

StatementId Builder::block(StatementList statements, Span span) {
    return program_.add(Block{std::move(statements)}, span);
}

StatementId Builder::trapIf(ExpressionId condition, Fault fault, Span span) {
    return program_.add(If{condition, program_.add(Trap{fault}, span)}, span);
}

StatementId Builder::printText(std::string text, Span span) {
    return program_.add(PrintText{program_.texts.add(std::move(text))}, span);
}

} // namespace triad::ast
