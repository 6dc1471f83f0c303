// Lowers the operators, given the words of their operands. On a word, an operator is one instruction. On an Integer it
// is the arithmetic of integers.hpp, or a call of one of the program's arithmetic routines.
#include "triad/ast/operators.hpp"
#include "lowering.hpp"
#include "triad/support/internal/invariant.hpp"

#include <bit>

namespace triad::ir {
namespace {

using Operator = ast::BinaryOperator;

Opcode opcodeOf(Operator arithmetic) {
    switch (arithmetic) {
    case Operator::Add:
        return Opcode::Add;
    case Operator::Subtract:
        return Opcode::Subtract;
    case Operator::Multiply:
        return Opcode::Multiply;
    case Operator::Divide:
    case Operator::DivideUnsigned: // of numbers that are narrower than the word, and so never negative in it
        return Opcode::Divide;
    case Operator::Remainder:
    case Operator::RemainderUnsigned:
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

Words FunctionLowering::operate(ast::UnaryOperator op, const Words& operand, ast::TypeId type) {
    if (op == ast::UnaryOperator::LogicalNot) {
        return {operateOnWords(Operator::Equal, integers_.anyBitOf(operand), constant(0), ast::intType)};
    }
    Words result;
    if (op == ast::UnaryOperator::Complement) {
        result = integers_.complement(operand);
    } else if (operand.size() > 1 || operand[0].isConstant()) {
        result = integers_.negate(operand);
    } else {
        result = {builder_.unary(Opcode::Negate, operand[0])};
    }
    return integers_.wrapped(result, lowering_.formatOf(type));
}

Words FunctionLowering::operate(Operator op, const Words& left, const Words& right, ast::TypeId type,
                                ast::ExpressionId rightSource) {
    const Words operand = isShift(op) ? Words{integers_.asShiftCount(right)} : right;
    if (program_.types[type].kind != ast::TypeKind::Integer || isComparison(op)) {
        checkInvariant(left.size() == 1 && operand.size() == 1, "wide operands are compared by branches");
        return {operateOnWords(op, left[0], operand[0], type)};
    }
    const std::optional<Word> knownRight = ast::constantValue(program_, rightSource);
    if (ast::needsRoutine(program_, op, type, knownRight)) {
        return callArithmeticRoutine(op, left, operand, type);
    }
    return integers_.wrapped(operateOnIntegers(op, left, operand, type, knownRight), lowering_.formatOf(type));
}

Value FunctionLowering::operateOnWords(Operator op, Value left, Value right, ast::TypeId leftType) {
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
        const std::int64_t size = lowering_.layout.sizeOf(element);
        if (!std::has_single_bit(static_cast<std::uint64_t>(size))) {
            return builder_.binary(Opcode::Divide, distance, constant(size));
        }
        // The distance is a multiple of the size, so a shift divides it exactly, whatever its sign.
        const int places = std::countr_zero(static_cast<std::uint64_t>(size));
        return places == 0 ? distance : builder_.binary(Opcode::ShiftRightArithmetic, distance, constant(places));
    }
    return builder_.binary(opcodeOf(op), left, right);
}

/// Handles all that ast::needsRoutine() leaves. The caller wraps the result.
Words FunctionLowering::operateOnIntegers(Operator op, const Words& left, const Words& right, ast::TypeId type,
                                          std::optional<Word> knownRight) {
    const ast::IntegerFormat format = lowering_.formatOf(type);
    const std::uint64_t rightBits = WordWidth(format.bits).toUnsigned(knownRight.value_or(0));
    const auto exponent = static_cast<std::uint64_t>(std::countr_zero(rightBits));
    if (op == Operator::DivideUnsigned && std::has_single_bit(rightBits)) {
        return integers_.shift(Opcode::ShiftRightLogical, left, exponent);
    }
    if (op == Operator::RemainderUnsigned && std::has_single_bit(rightBits)) {
        const Words mask = wordsOfConstant(static_cast<Word>(rightBits - 1), format, target_.width);
        return integers_.bitwise(Opcode::And, left, mask);
    }
    if (left.size() == 1) {
        return {builder_.binary(opcodeOf(op), left[0], right[0])};
    }
    if (isShift(op)) {
        return integers_.shift(opcodeOf(op), left, static_cast<std::uint64_t>(knownRight.value_or(0)));
    }
    switch (op) {
    case Operator::Add:
        return integers_.add(left, right);
    case Operator::Subtract:
        return integers_.subtract(left, right);
    case Operator::Multiply:
        return integers_.shift(Opcode::ShiftLeft, left, exponent);
    default:
        checkInvariant(!isDivision(op), "a routine divides wide integers");
        return integers_.bitwise(opcodeOf(op), left, right);
    }
}

/// The routine may be one for the type of the other signedness, whose highest word is extended differently.
Words FunctionLowering::callArithmeticRoutine(Operator op, const Words& left, const Words& right, ast::TypeId type) {
    const ast::IntegerFormat format = lowering_.formatOf(type);
    const auto found = program_.arithmeticRoutines.find({op, format.bits});
    checkInvariant(found != program_.arithmeticRoutines.end(), "the frontend has supplied the arithmetic routine");
    const std::vector<ast::TypeId>& resultTypes = program_.functions[found->second].results;
    const ast::IntegerFormat formatOfRoutine = lowering_.formatOf(resultTypes[0]);
    Operands arguments = integers_.convert(left, format, formatOfRoutine);
    arguments.append(isShift(op) ? right : integers_.convert(right, format, formatOfRoutine));
    const Place result = emitCall(FunctionId(found->second.index), std::move(arguments), resultTypes)[0];
    return integers_.convert(load(result), formatOfRoutine, format);
}

} // namespace triad::ir
