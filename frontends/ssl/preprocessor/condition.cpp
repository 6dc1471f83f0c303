#include "condition.hpp"

#include "../syntax/literals.hpp"
#include "triad/ast/operators.hpp"

namespace triad::ssl {
namespace {

class ConditionEvaluator {
public:
    struct Number {
        std::int64_t bits = 0;
        bool isUnsigned = false;
    };

    ConditionEvaluator(Form form, Diagnostics& diagnostics) : form_(form), diagnostics_(diagnostics) {}

    /// An operand that is not evaluated still has a type, but may divide by zero.
    Number valueOf(const Node& node, bool isEvaluated) {
        if (node.kind == Kind::Number || node.kind == Kind::Character) {
            const IntegerLiteral literal = readInteger(node, form_, diagnostics_).value_or(IntegerLiteral());
            return {static_cast<std::int64_t>(literal.value), literal.isUnsigned || literal.value > INT64_MAX};
        }
        if (node.kind == Kind::Binary) {
            return valueOfBinary(node, isEvaluated);
        }
        if (node.kind == Kind::Conditional) {
            const bool holds = valueOf(node[0], isEvaluated).bits != 0;
            const Number whenTrue = valueOf(node[1], isEvaluated && holds);
            const Number whenFalse = valueOf(node[2], isEvaluated && !holds);
            return {holds ? whenTrue.bits : whenFalse.bits, whenTrue.isUnsigned || whenFalse.isUnsigned};
        }
        if (node.kind == Kind::Prefix && node.token->isAnyOf({"+", "-", "~", "!"})) {
            const Number operand = valueOf(node[0], isEvaluated);
            return node.token->is("+") ? operand
                                       : Number{ast::apply(unaryOperatorOf(*node.token), operand.bits, width),
                                                operand.isUnsigned && !node.token->is("!")};
        }
        diagnostics_.error(node.span, "this must be a constant")
            .note("'#if' knows only numbers and macros, and takes any other name as 0");
        return {};
    }

private:
    static constexpr WordWidth width{WordWidth::widest};

    Number valueOfBinary(const Node& node, bool isEvaluated) {
        const ast::BinaryOperator op = *ast::findOperator(node.text());
        const Number left = valueOf(node[0], isEvaluated);
        const bool isSettled = ast::isLogical(op) && (left.bits != 0) == (op == ast::BinaryOperator::LogicalOr);
        const Number right = valueOf(node[1], isEvaluated && !isSettled);
        const bool isUnsigned = left.isUnsigned || (right.isUnsigned && !ast::isShift(op));
        const auto result = ast::apply(ast::forFormat(op, {width.bits(), !isUnsigned}), left.bits, right.bits, width);
        if (!result && isEvaluated) {
            diagnostics_.error(node[1].span, "this divides by zero");
        }
        return {result.value_or(0), isUnsigned && !ast::isComparison(op) && !ast::isLogical(op)};
    }

    Form form_;
    Diagnostics& diagnostics_;
};

} // namespace

bool conditionHolds(const Node& expression, Form form, Diagnostics& diagnostics) {
    const std::size_t errorsBefore = diagnostics.errorCount();
    return ConditionEvaluator(form, diagnostics).valueOf(expression, true).bits != 0 &&
           diagnostics.errorCount() == errorsBefore;
}

} // namespace triad::ssl
