// Translates the binary operators on numbers and strings, and the conversions between numbers. What a machine cannot do
// by itself is a call into library/runtime: floating point, and products, quotients and shifts of several words.
#include "translator.hpp"
#include "triad/ast/operators.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

std::string_view routineStemOf(Operator op) {
    switch (op) {
    case Operator::Multiply:
        return "multiply";
    case Operator::Divide:
        return "quotient";
    case Operator::Remainder:
        return "remainder";
    case Operator::DivideUnsigned:
        return "quotientUnsigned";
    case Operator::RemainderUnsigned:
        return "remainderUnsigned";
    case Operator::ShiftLeft:
        return "shiftLeft";
    default:
        return op == Operator::ShiftRightLogical ? "shiftRightUnsigned" : "shiftRight";
    }
}

} // namespace

Expression Translator::operation(std::string_view op, Value left, Value right) {
    const Operator code = op == "&^" ? Operator::And : *ast::findOperator(op);
    const Type& shape = types_.underlying(left.type);
    if (ast::isComparison(code)) {
        return comparison(op, left, right);
    }
    if (shape.kind == TypeKind::String) {
        return callLibrary("runtime.concatenate", {left.id, right.id});
    }
    if (shape.kind == TypeKind::Float) {
        // A float64 has more than twice the digits of a float32, so rounding twice gives the same as rounding once.
        const std::string_view name = op == "+"   ? "runtime.addFloats"
                                      : op == "-" ? "runtime.subtractFloats"
                                      : op == "*" ? "runtime.multiplyFloats"
                                                  : "runtime.divideFloats";
        return convertNumber(
            {convert(floatOperation(name, left, right), representation_.of(types_.float64)), types_.float64},
            left.type);
    }
    if (ast::isShift(code)) {
        return shift(ast::forFormat(code, shape.format), left, right);
    }
    return integerOperation(ast::forFormat(code, shape.format), left.id,
                            op == "&^" ? unary(ast::UnaryOperator::Complement, right.id, span_) : right.id);
}

/// A division of words faults by itself, which is enough unless that has to be a panic.
Expression Translator::integerOperation(Operator op, Expression left, Expression right) {
    const ast::TypeId type = typeOf(left);
    const std::optional<Word> knownRight = ast::constantValue(program_, right);
    const bool needsRoutine = ast::needsRoutine(program_, op, type, knownRight);
    if (ast::isDivision(op) && knownRight.value_or(0) == 0 && (needsRoutine || hasDefers_) && !function_->isOfRuntime) {
        right = cheap(right);
        ifThen(isZero(right), [&] { failWithText(Fault::DivisionByZero, "runtime error: integer divide by zero"); });
    }
    if (!needsRoutine) {
        return operate(op, left, right);
    }
    const int bits = program_.types[type].format.bits;
    const std::string_view size = bits == program_.width.bits() ? "Word" : bits <= 32 ? "32" : "64";
    return convert(callPure(fmt::format("runtime.{}{}", routineStemOf(op), size), {left, right}), type);
}

Expression Translator::shift(Operator op, Value shifted, Value count) {
    const ast::IntegerFormat format = program_.types.formatOf(typeOf(count.id), program_.width);
    const int bits = types_.underlying(shifted.type).format.bits;
    if (const std::optional<Word> known = ast::constantValue(program_, count.id);
        known && (*known >= 0 || !format.isSigned)) {
        const Word places = *known < 0 ? bits : std::min<Word>(*known, bits);
        return operate(
            op, shifted.id,
            number(places, places <= program_.width.max() ? ast::intType : representation_.of(types_.uint8)));
    }
    Expression places = cheap(count.id);
    if (format.isSigned && !function_->isOfRuntime) {
        ifThen(operate(Operator::Less, places, zero(typeOf(places))),
               [&] { failWithText(Fault::NegativeShift, "runtime error: negative shift amount"); });
    }
    if (format.bits > program_.width.bits()) {
        const Expression most = number(WordWidth::widest, typeOf(places));
        places = choice(operate(Operator::Above, places, most), most, places);
    }
    return integerOperation(op, shifted.id, places);
}

Expression Translator::asFloat64(Value value) {
    return types_.underlying(value.type).format.bits == 32 ? callPure("runtime.widenFloat", {value.id}) : value.id;
}

Expression Translator::floatOperation(std::string_view function, Value left, Value right) {
    const Expression first = asFloat64(left);
    return callPure(function, {first, asFloat64(right)});
}

/// Go leaves open what a float gives that does not fit the integer. This gives what Go gives on x86-64.
Expression Translator::convertNumber(Value value, TypeRef to) {
    const Type& source = types_.underlying(value.type);
    const Type& target = types_.underlying(to);
    const ast::TypeId type = representation_.of(to);
    if (source.kind == target.kind && (source.kind == TypeKind::Integer || source.format.bits == target.format.bits)) {
        return convert(value.id, type);
    }
    if (source.kind == TypeKind::Integer) {
        return convert(
            callPure(fmt::format("runtime.float{}From{}", target.format.bits, source.format.isSigned ? "Int" : "Uint"),
                     {value.id}),
            type);
    }
    if (target.kind == TypeKind::Float) {
        return convert(target.format.bits == 32 ? callPure("runtime.narrowFloat", {value.id}) : asFloat64(value), type);
    }
    const int signedBits = target.format.bits + (target.format.isSigned ? 0 : 1);
    const std::string_view name = signedBits > 64   ? "runtime.floatToUint64"
                                  : signedBits > 32 ? "runtime.floatToInt64"
                                                    : "runtime.floatToInt32";
    return convert(callPure(name, {asFloat64(value)}), type);
}

} // namespace triad::go
