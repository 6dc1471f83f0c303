// Lowers expressions, either to a value or, for a condition, to branches.
//
// A condition becomes "jumping code": it is given a label for each outcome, and never computes a 0 or a 1. That also
// gives `&&` and `||` their short-circuit evaluation.
//
//     if (a < b && c != 0) ...          branch lt %a, %b, second, otherwise
//                                   second:
//                                       branch ne %c, 0, then, otherwise
#include "lowering.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/internal/invariant.hpp"
#include "triad/support/overloaded.hpp"

#include <bit>

namespace triad::ir {
namespace {

using Operator = ast::BinaryOperator;

Condition conditionOf(Operator comparison) {
    switch (comparison) {
    case Operator::Equal:
        return Condition::Equal;
    case Operator::NotEqual:
        return Condition::NotEqual;
    case Operator::Less:
        return Condition::Less;
    case Operator::LessOrEqual:
        return Condition::LessOrEqual;
    case Operator::Greater:
        return Condition::Greater;
    case Operator::GreaterOrEqual:
        return Condition::GreaterOrEqual;
    case Operator::Below:
        return Condition::Below;
    case Operator::BelowOrEqual:
        return Condition::BelowOrEqual;
    case Operator::Above:
        return Condition::Above;
    case Operator::AboveOrEqual:
        return Condition::AboveOrEqual;
    default:
        failInvariant("the operator is a comparison");
    }
}

Opcode opcodeOf(Operator arithmetic) {
    switch (arithmetic) {
    case Operator::Add:
        return Opcode::Add;
    case Operator::Subtract:
        return Opcode::Subtract;
    case Operator::Multiply:
        return Opcode::Multiply;
    case Operator::Divide:
        return Opcode::Divide;
    case Operator::Remainder:
        return Opcode::Remainder;
    case Operator::And:
        return Opcode::And;
    case Operator::Or:
        return Opcode::Or;
    case Operator::Xor:
        return Opcode::Xor;
    case Operator::ShiftLeft:
        return Opcode::ShiftLeft;
    case Operator::ShiftRightLogical:
        return Opcode::ShiftRightLogical;
    case Operator::ShiftRightArithmetic:
        return Opcode::ShiftRightArithmetic;
    default:
        failInvariant("the operator is plain arithmetic");
    }
}

} // namespace

Value FunctionLowering::valueOf(ast::ExpressionId expression) {
    const ast::Expression& source = program_[expression];
    const Overloaded evaluate{
        [&](const ast::Constant& number) { return Value::constant(number.value); },
        [&](const ast::AddressOf& address) { return addressOf(placeOf(address.place)); },
        [&](const ast::HandlerAddress& address) -> Value {
            const Register result = builder_.newRegister();
            builder_.emit({.opcode = Opcode::HandlerAddress,
                           .results = {result},
                           .span = builder_.span(),
                           .callee = FunctionId(address.handler.index)});
            return result;
        },
        [&](const ast::ReadNumber& /*input*/) -> Value {
            lowering_.requireDevices("the console's input port", source.span);
            const Register result = builder_.newRegister();
            builder_.emit({.opcode = Opcode::ReadNumber, .results = {result}, .span = builder_.span()});
            return result;
        },
        [&](const ast::Unary& unary) -> Value {
            const Value operand = valueOf(unary.operand);
            if (unary.op == ast::UnaryOperator::LogicalNot) {
                return operate(Operator::Equal, operand, constant(0), ast::intType);
            }
            if (unary.op == ast::UnaryOperator::Negate && operand.isConstant()) {
                return Value::constant(target_.width.negate(operand.number));
            }
            return builder_.unary(unary.op == ast::UnaryOperator::Negate ? Opcode::Negate : Opcode::Complement,
                                  operand);
        },
        [&](const ast::Binary& /*binary*/) { return binaryValue(expression); },
        [&](const ast::Conditional& conditional) { return choose(conditional); },
        [&](const ast::Assign& assignment) { return assign(assignment, source.span, true); },
        [&](const ast::Update& change) { return update(change, source.span, true); },
        [&](const ast::Call& /*call*/) {
            const SmallVector<Place, 1> results = call(expression);
            return results.empty() ? constant(0) : load(results[0]);
        },
        [&](const ast::Sequence& sequence) {
            lower(sequence.first);
            return valueOf(sequence.value);
        },
        [&](const auto& /*place*/) { return load(placeOf(expression)); },
    };
    return std::visit(evaluate, source.node);
}

Value FunctionLowering::operate(Operator op, Value left, Value right, ast::TypeId leftType) {
    if (isComparison(op)) {
        const Register truth = builder_.newRegister();
        builder_.emit(makeCompare(conditionOf(op), truth, left, right, builder_.span()));
        return truth;
    }
    const ast::TypeId element = program_.types[leftType].element;
    if (op == Operator::PointerAdd || op == Operator::PointerSubtract) {
        return builder_.binary(op == Operator::PointerAdd ? Opcode::Add : Opcode::Subtract, left,
                               scaled(right, element));
    }
    if (op == Operator::PointerDifference) {
        const Value distance = builder_.binary(Opcode::Subtract, left, right);
        const auto size = static_cast<std::uint64_t>(lowering_.extentOf(element).size(target_));
        checkInvariant(std::has_single_bit(size), "pointers are subtracted only if a shift can divide by the size");
        const int places = std::countr_zero(size);
        return places == 0 ? distance : builder_.binary(Opcode::ShiftRightArithmetic, distance, constant(places));
    }
    return builder_.binary(opcodeOf(op), left, right);
}

Value FunctionLowering::binaryValue(ast::ExpressionId expression) {
    const auto& binary = std::get<ast::Binary>(program_[expression].node);
    if (isLogical(binary.op) || isArray(typeOf(binary.left))) {
        return truthOf(expression);
    }
    const Value left = preserved(valueOf(binary.left), binary.right);
    const Value right = valueOf(binary.right);
    builder_.setSpan(program_[expression].span);
    return operate(binary.op, left, right, typeOf(binary.left));
}

Value FunctionLowering::truthOf(ast::ExpressionId condition) {
    const Label holds = builder_.newLabel();
    const Label fails = builder_.newLabel();
    const Register truth = builder_.unary(Opcode::Copy, constant(0));
    branchOn(condition, holds, fails);
    builder_.place(holds);
    builder_.copy(truth, constant(1));
    builder_.place(fails);
    return truth;
}

Value FunctionLowering::choose(const ast::Conditional& conditional) {
    const Label holds = builder_.newLabel();
    const Label fails = builder_.newLabel();
    const Label done = builder_.newLabel();
    const Register chosen = builder_.newRegister();
    branchOn(conditional.condition, holds, fails);
    builder_.place(holds);
    builder_.copy(chosen, valueOf(conditional.whenTrue));
    builder_.jump(done);
    builder_.place(fails);
    builder_.copy(chosen, valueOf(conditional.whenFalse));
    builder_.place(done);
    return chosen;
}

Value FunctionLowering::assign(const ast::Assign& assignment, Span span, bool isValueUsed) {
    const Place place = preserved(placeOf(assignment.place), assignment.value);
    if (isArray(place.type)) {
        copyArray(place, placeOf(assignment.value));
        return {};
    }
    const Value value = valueOf(assignment.value);
    builder_.setSpan(span);
    store(place, value);
    return isValueUsed ? truncated(value, place.type) : value;
}

Value FunctionLowering::update(const ast::Update& change, Span span, bool isValueUsed) {
    const Place place = preserved(placeOf(change.place), change.operand);
    const bool keepsOld = change.yieldsOldValue && isValueUsed;
    const Value old = keepsOld ? builder_.unary(Opcode::Copy, load(place)) : preserved(load(place), change.operand);
    const Value operand = valueOf(change.operand);
    builder_.setSpan(span);
    const Value result = operate(change.op, old, operand, place.type);
    store(place, result);
    return keepsOld || !isValueUsed ? old : truncated(result, place.type);
}

Value FunctionLowering::argumentFor(ast::ExpressionId argument, ast::TypeId parameterType) {
    if (!isArray(parameterType)) {
        return valueOf(argument);
    }
    const Place original = placeOf(argument);
    const Place copy = newTemporary(parameterType);
    copyArray(copy, original);
    return copy.base;
}

SmallVector<Place, 1> FunctionLowering::call(ast::ExpressionId expression) {
    const auto& source = std::get<ast::Call>(program_[expression].node);
    const ast::Function& callee = program_.functions[source.function];
    const std::size_t count = source.arguments.size();
    const bool isReversed = source.order == ast::ArgumentOrder::RightToLeft;
    Operands arguments;
    for (std::size_t step = 0; step < count; ++step) {
        const std::size_t index = isReversed ? count - 1 - step : step;
        const Value value = argumentFor(source.arguments[index], program_.variables[callee.parameters[index]].type);
        const bool isLastEvaluated = step + 1 == count;
        arguments.push_back(isLastEvaluated ? value : preserved(value, expression));
    }
    if (isReversed) {
        std::reverse(arguments.begin(), arguments.end());
    }

    SmallVector<Place, 1> results;
    SmallVector<Register, 2> scalars;
    for (const ast::TypeId type : callee.results) {
        if (isArray(type)) {
            results.push_back(newTemporary(type));
            arguments.push_back(results.back().base);
        } else {
            scalars.push_back(builder_.newRegister());
            results.push_back({type, scalars.back()});
        }
    }
    builder_.setSpan(program_[expression].span);
    builder_.emit(
        makeCall(FunctionId(source.function.index), std::move(scalars), std::move(arguments), builder_.span()));
    return results;
}

void FunctionLowering::branchOn(ast::ExpressionId condition, Label whenTrue, Label whenFalse) {
    const ast::Expression& source = program_[condition];
    const auto* binary = std::get_if<ast::Binary>(&source.node);
    const auto* unary = std::get_if<ast::Unary>(&source.node);
    builder_.setSpan(source.span);
    if (const auto* number = std::get_if<ast::Constant>(&source.node)) {
        builder_.jump(number->value != 0 ? whenTrue : whenFalse);
    } else if (const auto* sequence = std::get_if<ast::Sequence>(&source.node)) {
        lower(sequence->first);
        branchOn(sequence->value, whenTrue, whenFalse);
    } else if (unary != nullptr && unary->op == ast::UnaryOperator::LogicalNot) {
        branchOn(unary->operand, whenFalse, whenTrue);
    } else if (binary != nullptr && isLogical(binary->op)) {
        const Label undecided = builder_.newLabel();
        const bool needsBoth = binary->op == Operator::LogicalAnd;
        branchOn(binary->left, needsBoth ? undecided : whenTrue, needsBoth ? whenFalse : undecided);
        builder_.place(undecided);
        branchOn(binary->right, whenTrue, whenFalse);
    } else if (binary != nullptr && isArray(typeOf(binary->left))) {
        const bool wantsEqual = binary->op == Operator::Equal;
        compareArrays(*binary, wantsEqual ? whenTrue : whenFalse, wantsEqual ? whenFalse : whenTrue);
    } else if (binary != nullptr && isComparison(binary->op)) {
        const Value left = preserved(valueOf(binary->left), binary->right);
        builder_.branch(conditionOf(binary->op), left, valueOf(binary->right), whenTrue, whenFalse);
    } else {
        builder_.branch(Condition::NotEqual, valueOf(condition), constant(0), whenTrue, whenFalse);
    }
}

} // namespace triad::ir
