// Checks the operators, and works out those whose operands are constants.
#include "triad/ast/operators.hpp"

#include "checker.hpp"

#include <fmt/core.h>

namespace triad::go {
namespace {

bool isComparisonSign(std::string_view op) {
    return Token{op}.isAnyOf({"==", "!=", "<", "<=", ">", ">="});
}

Rational computeOnIntegers(std::string_view op, const BigInteger& left, const BigInteger& right) {
    switch (op[0]) {
    case '/':
        return Rational(left / right);
    case '%':
        return Rational(left % right);
    case '&':
        return Rational(left & (op == "&^" ? ~right : right));
    case '|':
        return Rational(left | right);
    default:
        return Rational(left ^ right);
    }
}

/// `&&` and `||` are `&` and `|` here, since a bool is 0 or 1.
Rational compute(std::string_view op, const Rational& left, const Rational& right, bool areIntegers) {
    if (op == "+" || op == "-") {
        return op == "+" ? left + right : left - right;
    }
    if (op == "*" || !areIntegers) {
        return op == "*" ? left * right : left / right;
    }
    return computeOnIntegers(op, left.numerator(), right.numerator());
}

/// What the operator takes, if the type is not that.
std::string_view operandsWanted(std::string_view op, TypeRef type, const Types& types) {
    if (op == "&&" || op == "||") {
        return types.is(type, TypeKind::Bool) ? "" : "bools";
    }
    if (op == "+") {
        return types.isOrdered(type) ? "" : "numbers or strings";
    }
    if (op == "-" || op == "*" || op == "/") {
        return types.isNumeric(type) ? "" : "numbers";
    }
    return types.is(type, TypeKind::Integer) ? "" : "integers";
}

} // namespace

Meaning Checker::addressOf(const Node& node) {
    const Meaning& place = value(node[0]);
    if (place.isValid() && place.mode != Mode::Variable && withoutBrackets(node[0]).kind != Kind::Literal) {
        return reject(node.span, place.mode == Mode::MapElement
                                     ? "an element of a map has no address"
                                     : "only a variable or a composite literal has an address");
    }
    noteChange(node[0], &Symbol::isAddressTaken);
    return valueOfType(types_.pointerTo(place.type));
}

Meaning Checker::unaryOperation(const Node& node) {
    const char op = node.text()[0];
    if (op == '&') {
        return addressOf(node);
    }
    if (const Meaning& written = expression(node[0]); op == '*' && written.mode == Mode::Type) {
        return valueOfType(types_.pointerTo(written.type), Mode::Type);
    }
    const Meaning& operand = requireValue(node[0]);
    const Type& shape = types_.underlying(operand.type);
    const TypeKind wanted = op == '*' ? TypeKind::Pointer : op == '!' ? TypeKind::Bool : TypeKind::Integer;
    if (shape.kind != wanted && !(shape.kind == TypeKind::Float && (op == '+' || op == '-'))) {
        const std::string_view what = op == '*'   ? "a pointer"
                                      : op == '!' ? "a bool"
                                      : op == '^' ? "an integer"
                                                  : "a number";
        std::string advice;
        if (op == '!' && types_.isNumeric(operand.type)) {
            advice = "compare it, as in 'n == 0'";
        } else if (op == '*' && node.token[-1].is("*") && types_.isNumeric(operand.type)) {
            advice = "Go has no '**'; multiply, or use math.Pow";
        }
        return !operand.isValid()
                   ? invalid()
                   : reject(node.span, fmt::format("'{}' takes {}, but this is {}", op, what, describe(operand.type)),
                            advice);
    }
    if (op == '*' || operand.constant == nullptr) {
        return op == '*' ? valueOfType(shape.element, Mode::Variable) : valueOfType(operand.type);
    }
    const Rational& number = operand.constant->number;
    if (op == '+' || op == '-') {
        return constantOf(op == '-' ? -number : number, operand.type, node.span);
    }
    const int bits = op == '!' ? 1 : shape.format.bits;
    const bool isSigned = op == '^' && (shape.isUntyped || shape.format.isSigned);
    const BigInteger allOnes = isSigned ? BigInteger(-1) : (BigInteger(1) << bits) - BigInteger(1);
    return constantOf(Rational(number.numerator() ^ allOnes), operand.type, node.span);
}

/// An untyped operand takes the other's type. Of two untyped numbers, the later kind wins: integer, rune, float.
bool Checker::matchTypes(const Node& left, const Node& right) {
    const TypeRef one = model[left].type;
    const TypeRef other = model[right].type;
    if (!one->isUntyped || !other->isUntyped) {
        return one->isUntyped ? convertUntyped(left, other) : !other->isUntyped || convertUntyped(right, one);
    }
    if (one != other && types_.isNumeric(one) && types_.isNumeric(other)) {
        model[left].type = model[right].type =
            one == types_.untypedFloat || other == types_.untypedFloat ? types_.untypedFloat : types_.untypedRune;
    }
    return model[left].type == model[right].type;
}

Meaning Checker::operation(std::string_view op, const Node& left, const Node& right, const Node& whole) {
    if (op == "<<" || op == ">>") {
        return shift(op, left, right, whole.span);
    }
    const Span place = whole.token->span;
    if (isComparisonSign(op)) {
        return comparison(op, left, right, place);
    }
    const Meaning& one = model[left];
    const Meaning& other = model[right];
    const bool doMatch = matchTypes(left, right);
    if (!one.isValid() || !other.isValid()) {
        return invalid();
    }
    if (!doMatch || one.type != other.type) {
        const bool hasText = types_.is(one.type, TypeKind::String) || types_.is(other.type, TypeKind::String);
        return reject(place,
                      fmt::format("'{}' takes two values of one type, but these are {} and {}", op, describe(one.type),
                                  describe(other.type)),
                      types_.isNumeric(one.type) && types_.isNumeric(other.type)
                          ? fmt::format("convert one of them, as in '{}(x)'",
                                        spell(types_.is(other.type, TypeKind::Float) ? other.type : one.type))
                      : hasText ? "fmt.Sprint turns any value into a string"
                                : "");
    }
    if (const std::string_view wanted = operandsWanted(op, one.type, types_); !wanted.empty()) {
        const bool isBitwiseOnBools = (op == "&" || op == "|") && types_.is(one.type, TypeKind::Bool);
        return reject(place, fmt::format("'{}' takes {}, but this is {}", op, wanted, describe(one.type)),
                      isBitwiseOnBools ? fmt::format("for bools, write '{0}{0}'", op)
                      : op == "%"      ? "for floats, there is math.Mod"
                                       : "");
    }
    const bool areIntegers = !types_.is(one.type, TypeKind::Float);
    if ((op == "/" || op == "%") && other.constant != nullptr && other.constant->number.isZero() &&
        (areIntegers || one.constant != nullptr)) {
        return reject(right.span, "this divides by zero");
    }
    if (one.constant == nullptr || other.constant == nullptr) {
        return valueOfType(one.type);
    }
    return types_.is(one.type, TypeKind::String)
               ? textConstant(one.constant->text + other.constant->text, one.type, whole.span)
               : constantOf(compute(op, one.constant->number, other.constant->number, areIntegers), one.type,
                            whole.span);
}

Meaning Checker::comparison(std::string_view op, const Node& left, const Node& right, Span place) {
    const Meaning& one = model[left];
    const Meaning& other = model[right];
    const bool hasNil = (one.type == types_.untypedNil) != (other.type == types_.untypedNil);
    const bool doMatch = matchTypes(left, right);
    if (!one.isValid() || !other.isValid()) {
        return invalid();
    }
    if (!doMatch || !(isAssignable(types_, one.type, other.type) || isAssignable(types_, other.type, one.type))) {
        const bool areNumbers = types_.isNumeric(one.type) && types_.isNumeric(other.type);
        return reject(place, fmt::format("{} cannot be compared with {}", describe(one.type), describe(other.type)),
                      types_.is(one.type, TypeKind::Bool) && types_.isNumeric(other.type)
                          ? "comparisons do not chain; write 'a < b && b < c'"
                      : (one.type == types_.uint8 || one.type == types_.int32) &&
                              types_.is(other.type, TypeKind::String)
                          ? "a character goes in single quotes, as in 'a'"
                      : areNumbers ? fmt::format("convert one of them, as in '{}(x)'",
                                                 spell(types_.is(other.type, TypeKind::Float) ? other.type : one.type))
                                   : "");
    }
    for (const TypeRef type : {one.type, other.type}) {
        if (op != "==" && op != "!=" && !types_.isOrdered(type)) {
            return reject(place,
                          fmt::format("'{}' compares only numbers and strings, but this is {}", op, describe(type)));
        }
        if (!hasNil && !types_.isComparable(type)) {
            return reject(place,
                          fmt::format("{} {}", describe(type),
                                      types_.hasNil(type) ? "can be compared only with nil" : "cannot be compared"));
        }
    }
    if (one.constant != nullptr && other.constant != nullptr) {
        const auto order = types_.is(one.type, TypeKind::String) ? one.constant->text <=> other.constant->text
                                                                 : one.constant->number <=> other.constant->number;
        const Word sign = std::is_lt(order) ? -1 : std::is_gt(order) ? 1 : 0;
        return truth(ast::apply(*ast::findOperator(op), sign, 0, WordWidth(WordWidth::widest)) == 1);
    }
    settled({&left, one.type, left.span});
    settled({&right, other.type, right.span});
    return valueOfType(types_.untypedBool);
}

Meaning Checker::shift(std::string_view op, const Node& left, const Node& right, Span span) {
    const Meaning& shifted = model[left];
    const Meaning& count = model[right];
    for (const Node* operand : {&left, &right}) {
        const Meaning& each = model[*operand];
        const bool isWholeFloat =
            each.type == types_.untypedFloat && (each.constant == nullptr || each.constant->number.isInteger());
        if (!types_.is(each.type, TypeKind::Integer) && !isWholeFloat) {
            return reject(operand->span, fmt::format("'{}' takes integers, but this is {}", op, describe(each.type)));
        }
    }
    if (count.constant == nullptr) {
        giveType(right, types_.unsignedInteger);
        return valueOfType(shifted.type);
    }
    const BigInteger& places = count.constant->number.numerator();
    constexpr int mostPlaces = 1074; // as in Go's own compiler, which is enough to write the smallest float
    if (places.isNegative() || !places.fitsIn(WordWidth::widest, false) ||
        (shifted.constant != nullptr && op == "<<" && places > BigInteger(mostPlaces))) {
        return reject(right.span, fmt::format("{} is not a shift count: it is {}", places.toString(),
                                              places.isNegative() ? "negative" : "too large"));
    }
    if (shifted.constant == nullptr) {
        return valueOfType(shifted.type);
    }
    const BigInteger& number = shifted.constant->number.numerator();
    const auto distance =
        static_cast<int>(std::min(places, BigInteger(std::max(mostPlaces, number.bitLength()))).toInteger());
    return constantOf(Rational(op == "<<" ? number << distance : number >> distance),
                      shifted.type == types_.untypedFloat ? types_.untypedInteger : shifted.type, span);
}

} // namespace triad::go
