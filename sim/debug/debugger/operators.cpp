// The operators of the debugger's expressions. They wrap, convert and compare as the program's language does.
#include "evaluator.hpp"

#include <compare>
#include <fmt/core.h>

namespace triad::sim {
namespace {

/// Nothing if the symbol is no comparison.
std::optional<bool> holds(std::string_view symbol, std::partial_ordering order) {
    const std::pair<std::string_view, bool> outcomes[] = {
        {"==", std::is_eq(order)},   {"!=", std::is_neq(order)}, {"<", std::is_lt(order)},
        {"<=", std::is_lteq(order)}, {">", std::is_gt(order)},   {">=", std::is_gteq(order)},
    };
    for (const auto& [each, outcome] : outcomes) {
        if (each == symbol) {
            return outcome;
        }
    }
    return std::nullopt;
}

[[noreturn]] void refuseOperands(std::string_view symbol) {
    throw Error(fmt::format("'{}' cannot be applied to values of these types", symbol));
}

std::uint64_t bitsOf(const Integer& value) {
    return static_cast<std::uint64_t>(value.number);
}

Word divided(bool givesRemainder, const Integer& left, const Integer& right) {
    if (right.number == 0) {
        throw Error("division by zero");
    }
    if (!left.isSigned) {
        return static_cast<Word>(givesRemainder ? bitsOf(left) % bitsOf(right) : bitsOf(left) / bitsOf(right));
    }
    return givesRemainder ? WordWidth::remainder(left.number, right.number)
                          : WordWidth(left.bits).divide(left.number, right.number);
}

/// Both operands have one type.
Word calculated(std::string_view symbol, const Integer& left, const Integer& right) {
    const WordWidth widest(WordWidth::widest);
    switch (symbol[0]) {
    case '+':
        return widest.add(left.number, right.number);
    case '-':
        return widest.subtract(left.number, right.number);
    case '*':
        return widest.multiply(left.number, right.number);
    case '&':
        return left.number & (symbol == "&^" ? ~right.number : right.number);
    case '|':
        return left.number | right.number;
    case '^':
        return left.number ^ right.number;
    default:
        return divided(symbol == "%", left, right);
    }
}

std::optional<Real> asReal(const Operand& operand) {
    if (const auto* integer = std::get_if<Integer>(&operand)) {
        return Real{integer->isSigned ? static_cast<double>(integer->number) : static_cast<double>(bitsOf(*integer))};
    }
    return std::holds_alternative<Real>(operand) ? std::optional(std::get<Real>(operand)) : std::nullopt;
}

Operand onReals(std::string_view symbol, Real left, Real right) {
    const bool isNarrow = left.isNarrow || right.isNarrow;
    const auto rounded = [&](double number) {
        return isNarrow ? static_cast<double>(static_cast<float>(number)) : number;
    };
    const double a = rounded(left.number);
    const double b = rounded(right.number);
    if (const std::optional<bool> outcome = holds(symbol, a <=> b)) {
        return *outcome;
    }
    if (symbol != "+" && symbol != "-" && symbol != "*" && symbol != "/") {
        refuseOperands(symbol);
    }
    return Real{rounded(symbol == "+" ? a + b : symbol == "-" ? a - b : symbol == "*" ? a * b : a / b), isNarrow};
}

} // namespace

bool Evaluator::truthOf(const Operand& value) {
    if (const auto* pointer = std::get_if<Pointer>(&value)) {
        return pointer->address != 0;
    }
    if (const std::optional<Real> number = asReal(value)) {
        return number->number != 0;
    }
    return std::holds_alternative<bool>(value) ? std::get<bool>(value) : throw Error("this needs a condition");
}

/// Only Go has a type for it.
Operand Evaluator::truthValue(bool truth) const {
    return values_.dialect() == Dialect::Go ? Operand(truth) : Operand(word(truth ? 1 : 0));
}

/// C's integer promotion.
Integer Evaluator::promoted(Integer value) const {
    return values_.dialect() != Dialect::Go && value.bits < width_.bits() ? word(value.number) : value;
}

Operand Evaluator::unary(std::string_view symbol, const Operand& operand) const {
    if (symbol == "&") {
        const Place place = asPlace(operand);
        if (place.pieces || !place.absence.empty()) {
            throw Error("this value is not in memory, so it has no address; compile with -O0");
        }
        return Pointer{place.address, "*" + place.type};
    }
    const Operand value = loaded(operand);
    const auto* integer = std::get_if<Integer>(&value);
    if (symbol == "*") {
        // As in SSL and in gdb, a plain number leads to a word.
        const bool isAddress = integer != nullptr && values_.dialect() != Dialect::Go;
        const auto* pointer = std::get_if<Pointer>(&value);
        if (!isAddress && (pointer == nullptr || pointer->type.empty())) {
            throw Error("'*' needs a pointer");
        }
        const std::string type = isAddress || pointer->type == "*void" ? "word" : Types::elementOf(pointer->type);
        return Place{type, isAddress ? width_.toUnsigned(integer->number) : pointer->address};
    }
    if (symbol == "!") {
        return truthValue(!truthOf(value));
    }
    if (const auto* real = std::get_if<Real>(&value); real != nullptr && symbol != "~") {
        return Real{symbol == "-" ? -real->number : real->number, real->isNarrow};
    }
    if (integer == nullptr) {
        refuseOperands(symbol);
    }
    const Word negative = WordWidth(WordWidth::widest).negate(integer->number);
    return convertedTo(promoted(*integer), symbol == "-"   ? negative
                                           : symbol == "~" ? ~integer->number
                                                           : integer->number);
}

Operand Evaluator::onIntegers(std::string_view symbol, Integer left, Integer right) const {
    left = promoted(left);
    if (symbol == "<<" || symbol == ">>") {
        const WordWidth width(left.bits);
        const bool keepsSign = left.isSigned && values_.dialect() != Dialect::Shla;
        return convertedTo(left, symbol == "<<" ? width.shiftLeft(left.number, right.number)
                                 : keepsSign    ? width.shiftRightArithmetic(left.number, right.number)
                                                : width.shiftRightLogical(left.number, right.number));
    }
    right = promoted(right);
    // The usual arithmetic conversions: the wider type wins, and of two as wide, the unsigned one.
    const auto yieldsTo = [&](const Integer& one, const Integer& other) {
        return one.isConstant && !other.isConstant && (values_.dialect() == Dialect::Go || other.isPlainWord);
    };
    const bool takesLeft =
        yieldsTo(right, left) ||
        (!yieldsTo(left, right) && (left.bits > right.bits || (left.bits == right.bits && !left.isSigned)));
    Integer common = takesLeft ? left : right;
    common.isConstant = left.isConstant && right.isConstant;
    left = convertedTo(common, left.number);
    right = convertedTo(common, right.number);
    if (const std::optional<bool> outcome =
            holds(symbol, common.isSigned ? left.number <=> right.number : bitsOf(left) <=> bitsOf(right))) {
        return truthValue(*outcome);
    }
    return convertedTo(common, calculated(symbol, left, right));
}

/// At least one operand is a pointer. Adding to it moves it by whole elements.
Operand Evaluator::onPointers(std::string_view symbol, const Operand& left, const Operand& right) const {
    const bool isFirst = std::holds_alternative<Pointer>(left);
    const Pointer& pointer = std::get<Pointer>(isFirst ? left : right);
    const Operand& other = isFirst ? right : left;
    if (const auto* text = std::get_if<std::string>(&other); text != nullptr && pointer.type == "*byte") {
        const std::string own = values_.textAt(asPlace(pointer), text->size() + 1);
        return isFirst ? binary(symbol, own, other) : binary(symbol, other, own);
    }
    const auto* second = std::get_if<Pointer>(&other);
    const auto* distance = std::get_if<Integer>(&other);
    if (second == nullptr && distance == nullptr) {
        refuseOperands(symbol);
    }
    const Address address = second != nullptr ? second->address : width_.toUnsigned(distance->number);
    if (const std::optional<bool> outcome =
            holds(symbol, isFirst ? pointer.address <=> address : address <=> pointer.address)) {
        return truthValue(*outcome);
    }
    if (pointer.type.empty() || (symbol == "+" ? second != nullptr : symbol != "-" || !isFirst)) {
        refuseOperands(symbol);
    }
    const Address stride =
        pointer.type == "*void" ? 1 : std::max<Address>(values_.types().sizeOf(Types::elementOf(pointer.type)), 1);
    if (second != nullptr) {
        return word(width_.divide(static_cast<Word>(pointer.address - address), static_cast<Word>(stride)));
    }
    return Pointer{(symbol == "+" ? pointer.address + address * stride : pointer.address - address * stride) &
                       width_.mask(),
                   pointer.type};
}

Operand Evaluator::binary(std::string_view symbol, const Operand& left, const Operand& right) const {
    if (std::holds_alternative<Pointer>(left) || std::holds_alternative<Pointer>(right)) {
        return onPointers(symbol, left, right);
    }
    if (std::holds_alternative<Integer>(left) && std::holds_alternative<Integer>(right)) {
        return onIntegers(symbol, std::get<Integer>(left), std::get<Integer>(right));
    }
    if (asReal(left) && asReal(right)) {
        return onReals(symbol, *asReal(left), *asReal(right));
    }
    if (std::holds_alternative<std::string>(left) && std::holds_alternative<std::string>(right)) {
        const std::optional<bool> outcome = holds(symbol, std::get<std::string>(left) <=> std::get<std::string>(right));
        if (outcome || symbol == "+") {
            return outcome ? truthValue(*outcome) : Operand(std::get<std::string>(left) + std::get<std::string>(right));
        }
    }
    if (std::holds_alternative<bool>(left) && std::holds_alternative<bool>(right) &&
        (symbol == "==" || symbol == "!=")) {
        return (std::get<bool>(left) == std::get<bool>(right)) == (symbol == "==");
    }
    refuseOperands(symbol);
}

} // namespace triad::sim
