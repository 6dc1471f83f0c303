// Checks the operators, and works out those whose operands are constants.
#include "triad/ast/operators.hpp"

#include "checker.hpp"
#include "triad/support/internal/invariant.hpp"

#include <fmt/core.h>
#include <functional>

namespace triad::go {
namespace {

using Mode = Operand::Mode;
using Operator = ast::BinaryOperator;

std::optional<Exact> compute(Operator op, const Exact& left, const Exact& right) {
    switch (op) {
    case Operator::Add:
        return left.plus(right);
    case Operator::Subtract:
        return left.minus(right);
    case Operator::Multiply:
        return left.times(right);
    case Operator::Divide:
        return left.dividedBy(right);
    case Operator::Remainder:
        return left.modulo(right);
    case Operator::And:
        return left.bitwise(right, std::bit_and<>());
    case Operator::Or:
        return left.bitwise(right, std::bit_or<>());
    case Operator::Xor:
        return left.bitwise(right, std::bit_xor<>());
    default:
        failInvariant("shifts and comparisons of constants are computed elsewhere");
    }
}

Operand truth(bool holds) {
    return {.mode = Mode::Constant, .type = ast::boolType, .isUntyped = true, .number = Exact(holds ? 1 : 0)};
}

Operand truthOfOrder(Operator op, std::strong_ordering order) {
    const Word sign = std::is_lt(order) ? -1 : std::is_gt(order) ? 1 : 0;
    return truth(ast::apply(op, sign, 0, WordWidth(WordWidth::widest)) == 1);
}

} // namespace

/// Gives `result` this value, which a typed constant must have room for.
Operand Checker::folded(const std::optional<Exact>& number, Operand result) {
    if (!number) {
        return reject(result.span, outsideSubset(fmt::format("a constant of more than {} bits", Exact::bits)));
    }
    result.mode = Mode::Constant;
    result.number = *number;
    return result.isUntyped || checkFits(result) ? result : Operand();
}

Operand Checker::unaryOperation(const Node& node) {
    const bool isNot = node.token->is("!");
    Operand value = isNot ? expression(node[0]) : operand(node[0]);
    if (value.isValid() && value.type != (isNot ? ast::boolType : ast::intType)) {
        return reject(
            node.span,
            fmt::format("'{}' takes {}, but this is {}", node.text(), isNot ? "a bool" : "an int", describe(value)),
            isNot && value.type == ast::intType ? "compare it, as in 'n == 0'" : "");
    }
    value.isPlace = false;
    value.span = node.span;
    if (!value.isValid() || node.token->is("+")) {
        return value;
    }
    if (value.isConstant()) {
        return isNot ? truth(value.number.isZero())
                     : folded(node.token->is("-") ? Exact().minus(value.number) : value.number.complement(), value);
    }
    value.id = unary(isNot                 ? ast::UnaryOperator::LogicalNot
                     : node.token->is("-") ? ast::UnaryOperator::Negate
                                           : ast::UnaryOperator::Complement,
                     value.id, node.span);
    return value;
}

Operand Checker::logicalOperation(const Node& node) {
    const Operator op = node.token->is("&&") ? Operator::LogicalAnd : Operator::LogicalOr;
    const std::string_view role = op == Operator::LogicalAnd ? "an operand of '&&'" : "an operand of '||'";
    const Operand left = expression(node[0]);
    const ast::ExpressionId first = as(left, ast::boolType, role);
    Operand right;
    const ast::ExpressionId second =
        selfContained([&] { return as(right = expression(node[1]), ast::boolType, role); });
    if (left.isConstant() && right.isConstant()) {
        return truth(ast::apply(op, left.number.toInteger(), right.number.toInteger(), program_.width) == 1);
    }
    return valueOf(binary(op, first, second, node.span, ast::boolType));
}

Operand Checker::operation(std::string_view op, const Operand& left, const Operand& right, Span place, Span span) {
    if (!left.isValid() || !right.isValid()) {
        return {};
    }
    const bool clearsBits = op == "&^";
    const Operator code = clearsBits ? Operator::And : *ast::findOperator(op);
    if (ast::isComparison(code)) {
        return comparison(op, left, right, place, span);
    }
    if (left.mode == Mode::Text && right.mode == Mode::Text && code == Operator::Add) {
        return textConstant(*left.text + *right.text, span);
    }
    if (left.type != ast::intType || right.type != ast::intType) {
        const bool hasText = left.mode == Mode::Text || right.mode == Mode::Text;
        return reject(place,
                      fmt::format("'{}' takes two ints, but these are {} and {}", op, describe(left), describe(right)),
                      hasText                  ? "to print both, pass them as separate arguments"
                      : op == "&" || op == "|" ? fmt::format("for bools, write '{0}{0}'", op)
                                               : "");
    }
    if (code == Operator::ShiftLeft || code == Operator::ShiftRightArithmetic) {
        return shift(op, left, right, span);
    }
    if (ast::isDivision(code) && right.isConstant() && right.number.isZero()) {
        return reject(right.span, "this divides by zero");
    }
    Operand result{Mode::Value, ast::intType, span, left.isUntyped && right.isUntyped};
    result.isRune = result.isUntyped && (left.isRune || right.isRune);
    if (left.isConstant() && right.isConstant()) {
        const bool fit = result.isUntyped || (checkFits(left) && checkFits(right));
        return fit ? folded(compute(code, left.number, clearsBits ? right.number.complement() : right.number), result)
                   : Operand();
    }
    const ast::ExpressionId first = as(left, ast::intType, "");
    const ast::ExpressionId second = as(right, ast::intType, "");
    result.id = binary(code, first, clearsBits ? unary(ast::UnaryOperator::Complement, second, span) : second, span);
    return result;
}

Operand Checker::comparison(std::string_view op, const Operand& left, const Operand& right, Span place, Span span) {
    if (!left.isValid() || !right.isValid()) {
        return {};
    }
    const Operator code = *ast::findOperator(op);
    if (left.mode == Mode::Text && right.mode == Mode::Text) {
        return truthOfOrder(code, *left.text <=> *right.text);
    }
    if (left.type != right.type) {
        return reject(place, fmt::format("{} cannot be compared with {}", describe(left), describe(right)),
                      left.type == ast::boolType && right.type == ast::intType
                          ? "comparisons do not chain; write 'a < b && b < c'"
                          : "");
    }
    if (left.type != ast::intType && code != Operator::Equal && code != Operator::NotEqual) {
        return reject(place, fmt::format("'{}' compares only ints, but this is {}", op, describe(left)));
    }
    const bool areUntyped = left.isUntyped && right.isUntyped;
    if (left.isConstant() && right.isConstant()) {
        return areUntyped || (checkFits(left) && checkFits(right)) ? truthOfOrder(code, left.number <=> right.number)
                                                                   : Operand();
    }
    if (areUntyped && !(defaultType(left) && defaultType(right))) {
        return {};
    }
    const ast::ExpressionId first = as(left, left.type, "");
    return valueOf(binary(code, first, as(right, left.type, ""), span, ast::boolType));
}

Operand Checker::shift(std::string_view op, const Operand& left, const Operand& right, Span span) {
    const Operator code = *ast::findOperator(op);
    Operand result{Mode::Value, ast::intType, span, left.isUntyped, left.isRune};
    ast::ExpressionId count;
    if (right.isConstant()) {
        if (right.number.isNegative() || !right.number.fitsIn(WordWidth::widest + 1)) {
            return reject(right.span, fmt::format("{} is not a shift count: it is {}", right.number.toString(),
                                                  right.number.isNegative() ? "negative" : "too large"));
        }
        const auto places = static_cast<int>(std::min(right.number, Exact(Exact::bits)).toInteger());
        if (left.isConstant()) {
            return folded(code == Operator::ShiftLeft ? left.number.shiftLeft(places) : left.number.shiftRight(places),
                          result);
        }
        count = constant(std::min(places, program_.width.bits()), right.span);
    } else if (right.isUntyped) {
        return reject(right.span, outsideSubset("a shift count of type 'uint'"), "convert it with int(...)");
    } else {
        const ast::VariableId checked = temporary(ast::intType);
        const ast::ExpressionId isNegative = binary(Operator::Less, use(checked), constant(0), span);
        count = sequence({assign(use(checked), right.id, span), trapIf(isNegative, Fault::NegativeShift, span)},
                         use(checked));
    }
    result.id = binary(code, as(left, ast::intType, ""), count, span);
    return result;
}

} // namespace triad::go
