// What can be known of an expression's value before the program runs.
#include "triad/ast/operators.hpp"
#include "triad/support/overloaded.hpp"

#include <algorithm>

namespace triad::ast {
namespace {

using Number = std::optional<std::int64_t>;

/// Works on the numbers themselves, as IntegerFormat::convert() gives them, and not on the words that hold them.
class ConstantEvaluator {
public:
    explicit ConstantEvaluator(const Program& program) : program_(program) {}

    Number valueOf(ExpressionId expression) const {
        const Overloaded evaluate{
            [](const Constant& constant) -> Number { return constant.value; },
            [&](const Convert& conversion) { return valueOf(conversion.operand); },
            [&](const Unary& unary) -> Number {
                const Number operand = valueOf(unary.operand);
                return operand ? Number(apply(unary.op, *operand, WordWidth(WordWidth::widest))) : std::nullopt;
            },
            [&](const Binary& binary) { return valueOf(binary); },
            [&](const Conditional& choice) -> Number {
                const Number condition = valueOf(choice.condition);
                return condition ? valueOf(*condition != 0 ? choice.whenTrue : choice.whenFalse) : std::nullopt;
            },
            [](const auto& /*other*/) -> Number { return std::nullopt; },
        };
        const Number value = std::visit(evaluate, program_[expression].node);
        return value ? Number(formatOf(expression).convert(*value)) : std::nullopt;
    }

private:
    IntegerFormat formatOf(ExpressionId expression) const {
        return program_.types.formatOf(program_[expression].type, program_.width);
    }

    Number valueOf(const Binary& binary) const {
        const Number right = valueOf(binary.right);
        const Number left = right ? valueOf(binary.left) : std::nullopt;
        if (!left) {
            return std::nullopt;
        }
        if (isLogical(binary.op)) {
            return apply(binary.op, *left, *right, WordWidth(WordWidth::widest));
        }
        const bool isSized = program_.types[program_[binary.left].type].kind == TypeKind::Integer;
        return apply(binary.op, *left, *right,
                     isSized ? formatOf(binary.left) : IntegerFormat{program_.width.bits(), true});
    }

    const Program& program_;
};

bool isStaticAddress(const Program& program, ExpressionId expression);

/// An index out of range is left to the running program, which may have to fault on it.
bool isStaticPlace(const Program& program, ExpressionId place) {
    const Overloaded isStatic{
        [&](const VariableUse& use) { return program.variables[use.variable].storage != Storage::Local; },
        [&](const Member& member) { return isStaticPlace(program, member.record); },
        [&](const Index& index) {
            const std::optional<Word> position = constantValue(program, index.index);
            const std::int64_t length = program.types[program[index.array].type].length;
            const std::int64_t end = length + (index.check == BoundsCheck::AddressWhenChecked ? 1 : 0);
            return position && *position >= 0 && *position < end && isStaticPlace(program, index.array);
        },
        [&](const Dereference& pointer) {
            return pointer.reach != Reach::Device && isStaticAddress(program, pointer.address);
        },
        [](const auto& /*other*/) { return false; },
    };
    return std::visit(isStatic, program[place].node);
}

/// The same as isStaticValue(), for what fills exactly one word.
bool isStaticAddress(const Program& program, ExpressionId expression) {
    const auto fillsWord = [&](ExpressionId each) {
        return program.types.formatOf(program[each].type, program.width).bits == program.width.bits();
    };
    const Overloaded isStatic{
        [](const FunctionValue&) { return true; },
        [&](const AddressOf& address) { return isStaticPlace(program, address.place); },
        [&](const Convert& conversion) {
            return fillsWord(expression) && isStaticAddress(program, conversion.operand);
        },
        [&](const Binary& sum) {
            return (sum.op == BinaryOperator::PointerAdd || sum.op == BinaryOperator::PointerSubtract) &&
                   constantValue(program, sum.right) && isStaticAddress(program, sum.left);
        },
        [](const auto& /*other*/) { return false; },
    };
    return std::visit(isStatic, program[expression].node) ||
           (fillsWord(expression) && constantValue(program, expression));
}

} // namespace

std::optional<Word> constantValue(const Program& program, ExpressionId expression) {
    const Number value = ConstantEvaluator(program).valueOf(expression);
    return value ? std::optional(asConstant(program, *value, program[expression].type)) : std::nullopt;
}

bool isStaticValue(const Program& program, ExpressionId expression) {
    if (const auto* composite = std::get_if<Composite>(&program[expression].node)) {
        return std::ranges::all_of(composite->parts,
                                   [&](const CompositePart& part) { return isStaticValue(program, part.value); });
    }
    return constantValue(program, expression) || isStaticAddress(program, expression);
}

} // namespace triad::ast
