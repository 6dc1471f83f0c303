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
#include "triad/support/internal/prefetch.hpp"
#include "triad/support/overloaded.hpp"

namespace triad::ir {

Words FunctionLowering::wordsOf(ast::ExpressionId expression) {
    const ast::Expression& source = program_[expression];
    prefetchAfter(&source);
    const auto resultOfCall = [&]() -> Words {
        const SmallVector<Place, 1> results = call(expression);
        return results.empty() ? Words{constant(0)} : load(results[0]);
    };
    const Overloaded evaluate{
        [&](const ast::Constant& number) {
            return wordsOfConstant(number.value, lowering_.formatOf(source.type), target_.width);
        },
        [&](const ast::AddressOf& address) -> Words { return {addressOf(placeOf(address.place))}; },
        [&](const ast::FunctionValue& value) -> Words {
            return {constant(lowering_.callees->numberOf(value.function))};
        },
        [&](const ast::HandlerAddress& address) -> Words {
            const Register result = builder_.newRegister();
            builder_.emit({.opcode = Opcode::HandlerAddress,
                           .results = {result},
                           .span = builder_.span(),
                           .callee = FunctionId(address.handler.index)});
            return {result};
        },
        [&](const ast::ReadNumber& /*input*/) -> Words {
            lowering_.requireDevices("the console's input port", source.span);
            return {ask(Opcode::ReadNumber)};
        },
        [&](const ast::MachineQuery& question) -> Words { return {answerTo(question.query, source.span)}; },
        [&](const ast::Convert& conversion) {
            return integers_.convert(wordsOf(conversion.operand), lowering_.formatOf(typeOf(conversion.operand)),
                                     lowering_.formatOf(source.type));
        },
        [&](const ast::Unary& unary) { return operate(unary.op, wordsOf(unary.operand), source.type); },
        [&](const ast::Binary& /*binary*/) { return binaryValue(expression); },
        [&](const ast::Conditional& conditional) { return choose(conditional, source.type); },
        [&](const ast::Assign& assignment) { return assign(assignment, source.span, true); },
        [&](const ast::Update& change) { return update(change, source.span, true); },
        [&](const ast::Call& /*call*/) { return resultOfCall(); },
        [&](const ast::IndirectCall& /*call*/) { return resultOfCall(); },
        [&](const ast::Sequence& sequence) {
            lower(sequence.first);
            return wordsOf(sequence.value);
        },
        [&](const auto& /*place*/) { return load(placeOf(expression)); },
    };
    return std::visit(evaluate, source.node);
}

void FunctionLowering::discard(ast::ExpressionId expression) {
    const ast::Expression& source = program_[expression];
    prefetchAfter(&source);
    if (isAggregate(source.type)) {
        placeOf(expression);
    } else if (const auto* assignment = std::get_if<ast::Assign>(&source.node)) {
        assign(*assignment, source.span, false);
    } else if (const auto* change = std::get_if<ast::Update>(&source.node)) {
        update(*change, source.span, false);
    } else {
        wordsOf(expression);
    }
}

/// Emits an instruction that has one result and no operands.
Value FunctionLowering::ask(Opcode question) {
    const Register result = builder_.newRegister();
    builder_.emit({.opcode = question, .results = {result}, .span = builder_.span()});
    return result;
}

Value FunctionLowering::answerTo(ast::Query query, Span span) {
    switch (query) {
    case ast::Query::NextInputByte:
        return ask(Opcode::ReadByte);
    case ast::Query::AreInterruptsEnabled:
        lowering_.requireDevices("a critical section", span);
        return ask(Opcode::AreInterruptsEnabled);
    case ast::Query::HeapStart:
        return ask(Opcode::HeapStart);
    case ast::Query::HeapEnd:
        return ask(Opcode::HeapEnd);
    case ast::Query::Clock:
        return ask(Opcode::ReadClock);
    }
    failInvariant("every query has a case above");
}

Words FunctionLowering::binaryValue(ast::ExpressionId expression) {
    const auto& binary = std::get<ast::Binary>(program_[expression].node);
    const ast::TypeId type = typeOf(binary.left);
    if (isLogical(binary.op) || isAggregate(type) || (isComparison(binary.op) && isWide(type))) {
        return {truthOf(expression)};
    }
    const Words left = preserved(wordsOf(binary.left), binary.right);
    const Words right = wordsOf(binary.right);
    builder_.setSpan(program_[expression].span);
    return operate(binary.op, left, right, type, binary.right);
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

Words FunctionLowering::choose(const ast::Conditional& conditional, ast::TypeId type) {
    const Place chosen = newRegisters(type);
    const auto take = [&](ast::ExpressionId value) {
        if (type == ast::voidType) {
            discard(value);
        } else {
            store(chosen, wordsOf(value));
        }
    };
    branchAround(
        conditional.condition, [&] { take(conditional.whenTrue); }, [&] { take(conditional.whenFalse); });
    return type == ast::voidType ? Words{constant(0)} : load(chosen);
}

/// A word of a wide value may be a word of the place itself, as in `x = x << 16`. So such a value is copied first.
Words FunctionLowering::assign(const ast::Assign& assignment, Span span, bool isValueUsed) {
    const Place place = preserved(placeOf(assignment.place), assignment.value);
    Words value = wordsOf(assignment.value);
    builder_.setSpan(span);
    if (place.holder && isWide(place.type)) {
        value = copied(value);
    }
    store(place, value);
    return isValueUsed ? truncated(value, place.type) : value;
}

Words FunctionLowering::update(const ast::Update& change, Span span, bool isValueUsed) {
    const Place place = preserved(placeOf(change.place), change.operand);
    const bool keepsOld = change.yieldsOldValue && isValueUsed;
    const Words old = keepsOld ? copied(load(place)) : preserved(load(place), change.operand);
    const Words operand = wordsOf(change.operand);
    builder_.setSpan(span);
    Words result;
    if (change.workingType) {
        const ast::IntegerFormat stored = lowering_.formatOf(place.type);
        const ast::IntegerFormat working = lowering_.formatOf(change.workingType);
        const Words left = integers_.convert(old, stored, working);
        result =
            integers_.convert(operate(change.op, left, operand, change.workingType, change.operand), working, stored);
    } else {
        result = operate(change.op, old, operand, place.type, change.operand);
    }
    if (place.holder && isWide(place.type)) {
        result = copied(result); // as for an assignment
    }
    store(place, result);
    return keepsOld || !isValueUsed ? old : truncated(result, place.type);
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
        const bool needsBoth = binary->op == ast::BinaryOperator::LogicalAnd;
        branchOn(binary->left, needsBoth ? undecided : whenTrue, needsBoth ? whenFalse : undecided);
        builder_.place(undecided);
        branchOn(binary->right, whenTrue, whenFalse);
    } else if (binary != nullptr && isAggregate(typeOf(binary->left))) {
        const bool wantsEqual = binary->op == ast::BinaryOperator::Equal;
        compareArrays(*binary, wantsEqual ? whenTrue : whenFalse, wantsEqual ? whenFalse : whenTrue);
    } else if (binary != nullptr && isComparison(binary->op)) {
        const Words left = preserved(wordsOf(binary->left), binary->right);
        integers_.branch(conditionOf(binary->op), left, wordsOf(binary->right), whenTrue, whenFalse);
    } else {
        builder_.branch(Condition::NotEqual, integers_.anyBitOf(wordsOf(condition)), constant(0), whenTrue, whenFalse);
    }
}

} // namespace triad::ir
