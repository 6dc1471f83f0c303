// Each rule has its identity beside it, where x and y are any values, a and b constants, and @g an address. All of them
// hold modulo 2^N, so none depends on the absence of overflow.
//
// A rule may look at the instruction that defines an operand. In SSA form that one's own operands still have the same
// values here. The rewriting ends, because each rule either shortens that chain of definitions or moves the instruction
// towards canonical form, and none undoes another.
#include "algebra.hpp"

#include "triad/ir/semantics.hpp"
#include "triad/support/internal/invariant.hpp"

#include <bit>

namespace triad::opt {
namespace {

using namespace ir;

/// Orders operands so that registers come first and constants last.
int rank(Value value) {
    if (value.isRegister()) {
        return 0;
    }
    return value.isAddress() ? 1 : 2;
}

/// Whether both are addresses within one variable.
bool isSameObject(Value left, Value right) {
    return left.isAddress() && left.kind == right.kind && left.index == right.index;
}

/// Each rule returns whether it changed the instruction.
class ArithmeticRules {
public:
    ArithmeticRules(Instruction& instruction, const Definitions& definitions, WordWidth width)
        : instruction_(instruction), definitions_(definitions), width_(width), left_(instruction.operands[0]),
          right_(instruction.operands.back()) {}

    bool apply() {
        const Opcode opcode = instruction_.opcode;
        if (left_.isConstant() && right_.isConstant()) {
            const auto result = evaluate(instruction_, left_.number, right_.number, width_);
            return result && become(Value::constant(*result));
        }
        if (isCommutative(opcode) && rank(left_) > rank(right_)) {
            return become(opcode, right_, left_);
        }
        switch (opcode) {
        case Opcode::Negate:
        case Opcode::Complement:
            return inversion();
        case Opcode::Add:
            return addition();
        case Opcode::Subtract:
            return subtraction();
        case Opcode::Multiply:
            return multiplication();
        case Opcode::Divide:
        case Opcode::Remainder:
            return division();
        case Opcode::And:
        case Opcode::Or:
            return andOr();
        case Opcode::Xor:
            return exclusiveOr();
        case Opcode::Compare:
            return comparison();
        case Opcode::ShiftLeft:
        case Opcode::ShiftRightLogical:
        case Opcode::ShiftRightArithmetic:
            return shift();
        default:
            failInvariant("only arithmetic is simplified, and a copy is as simple as it gets");
        }
    }

private:
    bool become(Value value) { return become(Opcode::Copy, value); }
    bool become(Opcode opcode, Value operand) {
        instruction_.opcode = opcode;
        instruction_.operands = {operand};
        return true;
    }
    bool become(Opcode opcode, Value left, Value right) {
        instruction_.opcode = opcode;
        instruction_.operands = {left, right};
        return true;
    }

    /// (x op a) op b = x op (a op b)
    bool reassociate() {
        const Instruction* inner = definitions_.withConstant(left_, instruction_.opcode);
        if (inner == nullptr || !right_.isConstant()) {
            return false;
        }
        const auto joined = evaluate(instruction_, inner->operands[1].number, right_.number, width_);
        // A product of constants that wraps round would hide the size of an element from contents.cpp.
        Word product = 0;
        if (instruction_.opcode == Opcode::Multiply &&
            (__builtin_mul_overflow(inner->operands[1].number, right_.number, &product) || product != joined)) {
            return false;
        }
        return joined && become(instruction_.opcode, inner->operands[0], Value::constant(*joined));
    }

    bool inversion() {
        if (const Instruction* inner = definitions_.of(left_, instruction_.opcode)) {
            return become(inner->operands[0]); // -(-x) = x, and ~~x = x
        }
        // -(x - y) = y - x
        const Instruction* difference = definitions_.of(left_, Opcode::Subtract);
        return instruction_.opcode == Opcode::Negate && difference != nullptr &&
               become(Opcode::Subtract, difference->operands[1], difference->operands[0]);
    }

    bool addition() {
        if (right_.is(0)) {
            return become(left_);
        }
        if (left_.isAddress() && right_.isConstant()) {
            return become(left_.plus(right_.number, width_)); // @g + a is an address
        }
        if (left_ == right_) {
            return become(Opcode::Multiply, left_, Value::constant(2)); // x + x = x * 2
        }
        if (const Instruction* inner = definitions_.of(left_, Opcode::Add)) {
            const Value term = inner->operands[1];
            if (term.isConstant() && !right_.isRegister()) {
                return become(Opcode::Add, inner->operands[0],
                              right_.plus(term.number, width_)); // (x + a) + b = x + (a + b)
            }
            if (term.isAddress() && right_.isConstant()) {
                return become(Opcode::Add, inner->operands[0],
                              term.plus(right_.number, width_)); // (x + @g) + a = x + (@g + a)
            }
        }
        return addsNegation(left_, right_) || addsNegation(right_, left_);
    }

    /// x + (-y) = x - y
    bool addsNegation(Value term, Value other) {
        const Instruction* negation = definitions_.of(other, Opcode::Negate);
        return negation != nullptr && become(Opcode::Subtract, term, negation->operands[0]);
    }

    bool subtraction() {
        if (right_.isConstant()) {
            return become(Opcode::Add, left_, Value::constant(width_.negate(right_.number))); // x - a = x + -a
        }
        if (left_ == right_ || isSameObject(left_, right_)) {
            return become(Value::constant(
                width_.subtract(left_.number, right_.number))); // x - x = 0; (@g + a) - (@g + b) = a - b
        }
        if (left_.is(0)) {
            return become(Opcode::Negate, right_);
        }
        if (const Instruction* negation = definitions_.of(right_, Opcode::Negate)) {
            return become(Opcode::Add, left_, negation->operands[0]); // x - (-y) = x + y
        }
        if (const Instruction* sum = definitions_.of(left_, Opcode::Add);
            sum != nullptr && sum->operands.contains(right_)) {
            return become(sum->operands[sum->operands[0] == right_ ? 1 : 0]); // (x + y) - y = x
        }
        const auto divisor = divisorOfRoundedDown(right_, left_, definitions_);
        return divisor && become(Opcode::Remainder, left_, *divisor); // x - x / y * y = x % y
    }

    bool multiplication() {
        if (right_.is(0) || right_.is(1)) {
            return become(right_.is(0) ? right_ : left_); // x * 0 = 0, and x * 1 = x
        }
        // (x & m) * a = x * a, if the product loses all the bits that the mask clears
        if (const Instruction* mask = definitions_.withConstant(left_, Opcode::And);
            mask != nullptr && right_.isConstant()) {
            const int keptBits = std::countr_one(static_cast<std::uint64_t>(mask->operands[1].number));
            if (keptBits + std::countr_zero(static_cast<std::uint64_t>(right_.number)) >= width_.bits()) {
                return become(Opcode::Multiply, mask->operands[0], right_);
            }
        }
        return right_.is(-1) ? become(Opcode::Negate, left_) : reassociate();
    }

    /// x / 1 = x * 1, x / -1 = x * -1, and their remainders are 0.
    bool division() {
        if (!right_.is(1) && !right_.is(-1)) {
            return false;
        }
        return instruction_.opcode == Opcode::Divide ? become(Opcode::Multiply, left_, right_)
                                                     : become(Value::constant(0));
    }

    bool andOr() {
        const Word neutral = instruction_.opcode == Opcode::And ? -1 : 0;
        if (right_.is(neutral) || left_ == right_) {
            return become(left_);
        }
        return right_.is(~neutral) ? become(right_) : reassociate(); // x & 0 = 0, and x | -1 = -1
    }

    bool exclusiveOr() {
        if (right_.is(0) || left_ == right_) {
            return become(right_.is(0) ? left_ : Value::constant(0)); // x ^ 0 = x, and x ^ x = 0
        }
        if (const Instruction* compare = definitions_.of(left_, Opcode::Compare); compare != nullptr && right_.is(1)) {
            instruction_.condition = negated(compare->condition); // (x < y) ^ 1 = x >= y
            return become(Opcode::Compare, compare->operands[0], compare->operands[1]);
        }
        return right_.is(-1) ? become(Opcode::Complement, left_) : reassociate();
    }

    /// Shifting everything out leaves 0, or for the arithmetic shift the sign in every bit.
    bool shift() {
        if (left_.is(0) || right_.is(0)) {
            return become(left_);
        }
        if (!right_.isConstant()) {
            return false;
        }
        if (instruction_.opcode == Opcode::ShiftLeft) {
            return become(Opcode::Multiply, left_, Value::constant(width_.shiftLeft(1, right_.number)));
        }
        if (!width_.shiftsOut(right_.number)) {
            return false;
        }
        return instruction_.opcode == Opcode::ShiftRightLogical
                   ? become(Value::constant(0))
                   : become(instruction_.opcode, left_, Value::constant(width_.bits() - 1));
    }

    bool comparison() {
        const auto outcome = simplifyTest(instruction_, definitions_, width_);
        return outcome && become(Value::constant(*outcome ? 1 : 0));
    }

    Instruction& instruction_;
    const Definitions& definitions_;
    WordWidth width_;
    Value left_;
    Value right_;
};

bool becomeTest(Instruction& test, Condition condition, Value left, Value right) {
    test.condition = condition;
    test.operands = {left, right};
    return true;
}

/// Both machines test against zero more cheaply than against any other number.
bool preferZero(Instruction& test) {
    using enum Condition;
    struct Rewrite {
        Condition from;
        Word bound;
        Condition to;
    };
    static constexpr Rewrite rewrites[] = {
        {Less, 1, LessOrEqual}, {GreaterOrEqual, 1, Greater}, {Greater, -1, GreaterOrEqual}, {LessOrEqual, -1, Less},
        {Below, 1, Equal},      {AboveOrEqual, 1, NotEqual},  {Above, 0, NotEqual},          {BelowOrEqual, 0, Equal},
    };
    for (const Rewrite& rewrite : rewrites) {
        if (test.condition == rewrite.from && test.operands[1].is(rewrite.bound)) {
            return becomeTest(test, rewrite.to, test.operands[0], Value::constant(0));
        }
    }
    return false;
}

/// Looks through the value that an equality with a constant tests:
///
///     (x < y) != 0           becomes     x < y
///     (x & sign bit) != 0    becomes     x < 0
bool testDirectly(Instruction& test, const Definitions& definitions, WordWidth width) {
    const Value left = test.operands[0];
    const Value right = test.operands[1];
    const bool wantsEqual = test.condition == Condition::Equal;
    if (const Instruction* compare = definitions.of(left, Opcode::Compare);
        compare != nullptr && (right.is(0) || right.is(1))) {
        const Condition condition = wantsEqual == right.is(1) ? compare->condition : negated(compare->condition);
        return becomeTest(test, condition, compare->operands[0], compare->operands[1]);
    }
    const Instruction* mask = definitions.withConstant(left, Opcode::And);
    return mask != nullptr && mask->operands[1].is(width.min()) && right.is(0) &&
           becomeTest(test, wantsEqual ? Condition::GreaterOrEqual : Condition::Less, mask->operands[0], right);
}

} // namespace

std::optional<Value> divisorOfRoundedDown(Value product, Value dividend, const Definitions& definitions) {
    if (const Instruction* multiply = definitions.of(product, Opcode::Multiply)) {
        for (const std::size_t side : {0U, 1U}) {
            const Instruction* divide = definitions.of(multiply->operands[side], Opcode::Divide);
            if (divide != nullptr && divide->operands == Operands{dividend, multiply->operands[1 - side]}) {
                return divide->operands[1];
            }
        }
    }
    return std::nullopt;
}

void simplifyArithmetic(Instruction& instruction, const Definitions& definitions, WordWidth width) {
    for (bool changed = true; changed && instruction.opcode != Opcode::Copy;) {
        changed = ArithmeticRules(instruction, definitions, width).apply();
    }
}

std::optional<bool> simplifyTest(Instruction& test, const Definitions& definitions, WordWidth width) {
    while (true) {
        const Value left = test.operands[0];
        const Value right = test.operands[1];
        // Where a variable lies is not known yet, but two addresses in one are equal exactly if their offsets are.
        const bool isEqualityInObject = isEquality(test.condition) && isSameObject(left, right);
        if ((left.isConstant() && right.isConstant()) || left == right || isEqualityInObject) {
            return holds(test.condition, left.number, right.number);
        }
        if (rank(left) > rank(right)) {
            becomeTest(test, mirrored(test.condition), right, left);
            continue;
        }
        const bool changed = preferZero(test) || (isEquality(test.condition) && testDirectly(test, definitions, width));
        if (!changed) {
            return std::nullopt;
        }
    }
}

} // namespace triad::opt
