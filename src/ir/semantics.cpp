#include "triad/ir/semantics.hpp"

#include "triad/support/internal/invariant.hpp"

#include <array>

namespace triad::ir {
namespace {

struct ConditionLaws {
    Condition condition;
    Condition negated;
    Condition mirrored;
    Condition asSigned;
};

const ConditionLaws& lawsOf(Condition condition) {
    using enum Condition;
    static constexpr auto table = std::to_array<ConditionLaws>({
        {Equal, NotEqual, Equal, Equal},
        {NotEqual, Equal, NotEqual, NotEqual},
        {Less, GreaterOrEqual, Greater, Less},
        {LessOrEqual, Greater, GreaterOrEqual, LessOrEqual},
        {Greater, LessOrEqual, Less, Greater},
        {GreaterOrEqual, Less, LessOrEqual, GreaterOrEqual},
        {Below, AboveOrEqual, Above, Less},
        {BelowOrEqual, Above, AboveOrEqual, LessOrEqual},
        {Above, BelowOrEqual, Below, Greater},
        {AboveOrEqual, Below, BelowOrEqual, GreaterOrEqual},
    });
    for (const ConditionLaws& laws : table) {
        if (laws.condition == condition) {
            return laws;
        }
    }
    failInvariant("every condition is in the table");
}

} // namespace

Condition negated(Condition condition) {
    return lawsOf(condition).negated;
}

Condition mirrored(Condition condition) {
    return lawsOf(condition).mirrored;
}

Condition asSigned(Condition condition) {
    return lawsOf(condition).asSigned;
}

Condition asUnsigned(Condition condition) {
    for (const Condition order :
         {Condition::Below, Condition::BelowOrEqual, Condition::Above, Condition::AboveOrEqual}) {
        if (asSigned(order) == condition) {
            return order;
        }
    }
    return condition;
}

bool holds(Condition condition, Word left, Word right) {
    const bool isLess = isUnsigned(condition) ? WordWidth::isBelow(left, right) : left < right;
    switch (asSigned(condition)) {
    case Condition::Equal:
        return left == right;
    case Condition::NotEqual:
        return left != right;
    case Condition::Less:
        return isLess;
    case Condition::LessOrEqual:
        return isLess || left == right;
    case Condition::Greater:
        return !isLess && left != right;
    case Condition::GreaterOrEqual:
        return !isLess;
    default:
        failInvariant("asSigned() gives no unsigned condition");
    }
}

std::optional<Word> evaluate(const Instruction& instruction, Word left, Word right, WordWidth width) {
    if (isDivision(instruction.opcode) && right == 0) {
        return std::nullopt;
    }
    switch (instruction.opcode) {
    case Opcode::Copy:
        return left;
    case Opcode::Negate:
        return width.negate(left);
    case Opcode::Complement:
        return ~left;
    case Opcode::Add:
        return width.add(left, right);
    case Opcode::Subtract:
        return width.subtract(left, right);
    case Opcode::Multiply:
        return width.multiply(left, right);
    case Opcode::Divide:
        return width.divide(left, right);
    case Opcode::Remainder:
        return WordWidth::remainder(left, right);
    case Opcode::And:
        return left & right;
    case Opcode::Or:
        return left | right;
    case Opcode::Xor:
        return left ^ right;
    case Opcode::ShiftLeft:
        return width.shiftLeft(left, right);
    case Opcode::ShiftRightLogical:
        return width.shiftRightLogical(left, right);
    case Opcode::ShiftRightArithmetic:
        return width.shiftRightArithmetic(left, right);
    case Opcode::Compare:
        return holds(instruction.condition, left, right) ? 1 : 0;
    default:
        return std::nullopt;
    }
}

bool hasEffect(const Instruction& instruction) {
    if (isDivision(instruction.opcode)) {
        const Value divisor = instruction.operands[1];
        return !divisor.isConstant() || divisor.is(0);
    }
    if (instruction.opcode == Opcode::Load) {
        return instruction.access != Access::Plain;
    }
    const bool givesFixedAddress = instruction.opcode == Opcode::HandlerAddress ||
                                   instruction.opcode == Opcode::HeapStart || instruction.opcode == Opcode::HeapEnd;
    return !isArithmetic(instruction.opcode) && !givesFixedAddress;
}

} // namespace triad::ir
