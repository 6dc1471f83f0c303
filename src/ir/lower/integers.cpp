// Multi-word arithmetic by the methods of school, with a word for a digit.
//
//     sum = a + b;          %high = add %a1, %b1
//                           %sum0 = add %a0, %b0
//                           %carry = cmp ult %sum0, %b0
//                           %sum1 = add %high, %carry
//
// The IR has no flags. But an unsigned sum has wrapped round exactly if it is less than either operand, and a
// difference exactly if the first operand is less than the second. So a carry is a comparison, which the optimiser can
// treat like any other. The backends turn it back into a test of the carry flag (backends/common/carries.cpp).
#include "integers.hpp"

#include "triad/ir/semantics.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::ir {
namespace {

std::size_t wordCountOf(ast::IntegerFormat format, WordWidth width) {
    return static_cast<std::size_t>((format.bits + width.bits() - 1) / width.bits());
}

/// Whether every number of one format is also one of the other.
bool fitsInto(ast::IntegerFormat narrow, ast::IntegerFormat wide) {
    return narrow == wide || (narrow.bits < wide.bits && (wide.isSigned || !narrow.isSigned));
}

Condition unsignedOrder(Condition condition) {
    for (const Condition candidate :
         {Condition::Below, Condition::BelowOrEqual, Condition::Above, Condition::AboveOrEqual}) {
        if (asSigned(candidate) == asSigned(condition)) {
            return candidate;
        }
    }
    failInvariant("the condition is an order");
}

} // namespace

Words wordsOfConstant(Word number, ast::IntegerFormat format, WordWidth width) {
    Words words;
    for (int low = 0; low < format.bits; low += width.bits()) {
        const auto logical = static_cast<Word>(static_cast<std::uint64_t>(number) >> low);
        words.push_back(Value::constant(width.wrap(format.isSigned ? number >> low : logical)));
    }
    return words;
}

Value IntegerLowering::operate(Opcode opcode, Value left, Value right) {
    if (left.isConstant() && right.isConstant()) {
        return Value::constant(*evaluate({.opcode = opcode}, left.number, right.number, width_));
    }
    if (isCommutative(opcode) && left.isConstant()) {
        std::swap(left, right);
    }
    if (right.is(0)) {
        return opcode == Opcode::And ? right : left;
    }
    return opcode == Opcode::And && right.is(-1) ? left : builder_.binary(opcode, left, right);
}

Value IntegerLowering::compare(Condition condition, Value left, Value right) {
    if (left.isConstant() && right.isConstant()) {
        return Value::constant(holds(condition, left.number, right.number) ? 1 : 0);
    }
    if (condition == Condition::Below && right.is(0)) {
        return Value::constant(0);
    }
    const Register truth = builder_.newRegister();
    builder_.emit(makeCompare(condition, truth, left, right, builder_.span()));
    return truth;
}

/// Neither machine has an arithmetic shift, so this negates the sign bit.
Value IntegerLowering::signOf(Value word) {
    const Value signBit = operate(Opcode::ShiftRightLogical, word, Value::constant(width_.bits() - 1));
    return signBit.isConstant() ? Value::constant(-signBit.number) : builder_.unary(Opcode::Negate, signBit);
}

/// Flipping the sign bit adds its weight to the signed number, so subtracting that weight gives the number back.
Value IntegerLowering::signExtended(Value value, int bits) {
    const Value signBit = Value::constant(Word{1} << (bits - 1));
    return operate(Opcode::Subtract, operate(Opcode::Xor, value, signBit), signBit);
}

Words IntegerLowering::wrapped(Words value, ast::IntegerFormat format) {
    if (const int highBits = format.bits % width_.bits(); highBits != 0) {
        const Value kept =
            operate(Opcode::And, value.back(), Value::constant(static_cast<Word>(WordWidth(highBits).mask())));
        value.back() = format.isSigned ? signExtended(kept, highBits) : kept;
    }
    return value;
}

Words IntegerLowering::convert(const Words& value, ast::IntegerFormat from, ast::IntegerFormat to) {
    if (to.isTruthValue() && !from.isTruthValue()) {
        return {compare(Condition::NotEqual, anyBitOf(value), Value::constant(0))};
    }
    const std::size_t count = wordCountOf(to, width_);
    const Value extension = count > value.size() && from.isSigned ? signOf(value.back()) : Value::constant(0);
    Words result;
    for (std::size_t index = 0; index < count; ++index) {
        result.push_back(index < value.size() ? value[index] : extension);
    }
    return fitsInto(from, to) ? result : wrapped(result, to);
}

Words IntegerLowering::add(const Words& left, const Words& right) {
    // The highest words come first, so that each carry is made just before it is used.
    const Value highest = operate(Opcode::Add, left.back(), right.back());
    Words sum;
    Value carry = Value::constant(0);
    for (std::size_t index = 0; index + 1 < left.size(); ++index) {
        const Value partial = operate(Opcode::Add, left[index], right[index]);
        const Value firstCarry = compare(Condition::Below, partial, right[index]);
        sum.push_back(operate(Opcode::Add, partial, carry));
        carry = operate(Opcode::Add, firstCarry, compare(Condition::Below, sum.back(), carry)); // at most one is 1
    }
    sum.push_back(operate(Opcode::Add, highest, carry));
    return sum;
}

Words IntegerLowering::subtract(const Words& left, const Words& right) {
    const Value highest = operate(Opcode::Subtract, left.back(), right.back());
    // A word is computed only once its borrow has been used, so that it can overwrite its operand.
    Words difference = left;
    Value borrow = Value::constant(0);
    for (std::size_t index = 0; index + 1 < left.size(); ++index) {
        const Value incoming = borrow;
        borrow = compare(Condition::Below, left[index], right[index]);
        if (!incoming.is(0)) {
            const Value areEqual = compare(Condition::Equal, left[index], right[index]);
            borrow = operate(Opcode::Add, borrow, operate(Opcode::And, areEqual, incoming));
            difference[index] = operate(Opcode::Subtract, left[index], incoming);
        }
    }
    difference.back() = operate(Opcode::Subtract, highest, borrow);
    for (std::size_t index = 0; index + 1 < left.size(); ++index) {
        difference[index] = operate(Opcode::Subtract, difference[index], right[index]);
    }
    return difference;
}

Words IntegerLowering::negate(const Words& value) {
    Words zero = value;
    std::fill(zero.begin(), zero.end(), Value::constant(0));
    return subtract(zero, value);
}

Words IntegerLowering::complement(const Words& value) {
    Words result;
    for (const Value word : value) {
        result.push_back(builder_.unary(Opcode::Complement, word));
    }
    return result;
}

Words IntegerLowering::bitwise(Opcode opcode, const Words& left, const Words& right) {
    Words result;
    for (std::size_t index = 0; index < left.size(); ++index) {
        result.push_back(operate(opcode, left[index], right[index]));
    }
    return result;
}

/// Each word of the result is made of two neighbouring words of the value. Below the lowest stand zeros, and above the
/// highest zeros or the sign.
Words IntegerLowering::shift(Opcode opcode, const Words& value, std::uint64_t count) {
    const auto size = static_cast<std::int64_t>(value.size());
    const auto wordBits = static_cast<std::uint64_t>(width_.bits());
    count = std::min(count, value.size() * wordBits);
    const auto wholeWords = static_cast<std::int64_t>(count / wordBits);
    const Value places = Value::constant(static_cast<Word>(count % wordBits));
    const Value otherPlaces = Value::constant(width_.bits() - places.number);
    const bool goesLeft = opcode == Opcode::ShiftLeft;
    const bool bringsInSign = opcode == Opcode::ShiftRightArithmetic && wholeWords > 0;
    const Value filling = bringsInSign ? signOf(value.back()) : Value::constant(0);

    Words result;
    for (std::int64_t index = 0; index < size; ++index) {
        const std::int64_t source = goesLeft ? index - wholeWords : index + wholeWords;
        if (source < 0 || source >= size) {
            result.push_back(filling);
            continue;
        }
        const std::int64_t neighbour = goesLeft ? source - 1 : source + 1;
        const bool hasNeighbour = neighbour >= 0 && neighbour < size;
        const Opcode own = hasNeighbour && !goesLeft ? Opcode::ShiftRightLogical : opcode;
        Value word = operate(own, value[static_cast<std::size_t>(source)], places);
        if (hasNeighbour && !places.is(0)) {
            const Opcode opposite = goesLeft ? Opcode::ShiftRightLogical : Opcode::ShiftLeft;
            word =
                operate(Opcode::Or, word, operate(opposite, value[static_cast<std::size_t>(neighbour)], otherPlaces));
        }
        result.push_back(word);
    }
    return result;
}

Value IntegerLowering::anyBitOf(const Words& value) {
    Value any = value[0];
    for (std::size_t index = 1; index < value.size(); ++index) {
        any = operate(Opcode::Or, any, value[index]);
    }
    return any;
}

/// A count that has a bit in a higher word becomes -1, which shifts everything out.
Value IntegerLowering::asShiftCount(const Words& count) {
    Words higher = count;
    higher[0] = Value::constant(0);
    const Value isLarge = compare(Condition::NotEqual, anyBitOf(higher), Value::constant(0));
    return operate(Opcode::Or, count[0], operate(Opcode::Subtract, Value::constant(0), isLarge));
}

/// The highest pair of words that differ decides. Only the highest word of all has a sign.
void IntegerLowering::branch(Condition condition, const Words& left, const Words& right, Builder::Label whenTrue,
                             Builder::Label whenFalse) {
    const bool isWithZero = std::all_of(right.begin(), right.end(), [](Value word) { return word.is(0); });
    const bool testsSign = isWithZero && (condition == Condition::Less || condition == Condition::GreaterOrEqual);
    if (left.size() == 1 || testsSign) {
        builder_.branch(condition, left.back(), right.back(), whenTrue, whenFalse);
        return;
    }
    if (isEquality(condition)) {
        builder_.branch(condition, anyBitOf(bitwise(Opcode::Xor, left, right)), Value::constant(0), whenTrue,
                        whenFalse);
        return;
    }
    for (std::size_t index = left.size() - 1; index > 0; --index) {
        const Builder::Label differ = builder_.newLabel();
        const Builder::Label same = builder_.newLabel();
        builder_.branch(Condition::NotEqual, left[index], right[index], differ, same);
        builder_.place(differ);
        builder_.branch(condition, left[index], right[index], whenTrue, whenFalse);
        builder_.place(same);
        condition = unsignedOrder(condition);
    }
    builder_.branch(condition, left[0], right[0], whenTrue, whenFalse);
}

} // namespace triad::ir
