// `BLT a b` asks whether a is among the 2^(N-1) - 1 values just below b, going round; `BGT a b` whether it is among the
// 2^(N-1) just above. Between numbers that are not negative that is the true order, and `BGT a #max` is exactly a < 0.
#include "branches.hpp"

#include "triad/ir/semantics.hpp"

namespace triad::backends::tac {
namespace {

using ir::Condition;

/// A conditional jump, and the one that is taken in just the other cases.
struct Test {
    Opcode ifSo;
    Opcode ifNot;
    SmallVector<Operand, 3> operands;
};

void jumpOn(Writer& writer, Opcode opcode, SmallVector<Operand, 3> operands, Operand target) {
    operands.push_back(target);
    writer.emit(opcode, std::move(operands));
}

void decideBy(Writer& writer, const Test& test, const BranchTargets& targets) {
    if (targets.whenTrue == targets.next) {
        jumpOn(writer, test.ifNot, test.operands, targets.whenFalse);
        return;
    }
    jumpOn(writer, test.ifSo, test.operands, targets.whenTrue);
    if (targets.whenFalse != targets.next) {
        writer.emit(Opcode::Jmp, {targets.whenFalse});
    }
}

Test isBelow(Writer& writer, Operand left, Operand right) {
    writer.emit(Opcode::Cmp, {left, right});
    return {Opcode::Jcs, Opcode::Jcc};
}

/// Flipping the sign bits turns the signed order into the unsigned one.
Operand biased(Writer& writer, Operand value, WordWidth width) {
    if (value.mode == Operand::Mode::Immediate && !value.data) {
        return Operand::immediate(value.number ^ width.min());
    }
    const Operand result = writer.scratch();
    writer.emit(Opcode::Xor, {value, Operand::immediate(width.min()), result});
    return result;
}

/// Emits all but the last jump of a signed `left < right`.
Test isLess(Writer& writer, Comparand left, Comparand right, const BranchTargets& targets, WordWidth width,
            std::vector<Detour>* detours) {
    const Operand zero = Operand::immediate(0);
    const Operand largest = Operand::immediate(width.max());
    Test liesJustBelow{Opcode::Blt, Opcode::Bge, {left.operand, right.operand}};
    if (right.operand == zero) {
        return {Opcode::Bgt, Opcode::Ble, {left.operand, largest}};
    }
    if (left.operand == zero || (left.isNonNegative && right.isNonNegative)) {
        return liesJustBelow;
    }
    if (right.isNonNegative) {
        jumpOn(writer, Opcode::Blt, liesJustBelow.operands, targets.whenTrue);
        return {Opcode::Bgt, Opcode::Ble, {left.operand, largest}};
    }
    if (left.isNonNegative) {
        jumpOn(writer, Opcode::Bge, liesJustBelow.operands, targets.whenFalse);
        return {Opcode::Ble, Opcode::Bgt, {right.operand, largest}};
    }
    if (detours != nullptr) {
        const Operand signs = writer.scratch();
        writer.emit(Opcode::Xor, {left.operand, right.operand, signs});
        detours->push_back({writer.newLabel(), left.operand, targets, writer.span()});
        jumpOn(writer, Opcode::Bgt, {signs, largest}, detours->back().label);
        return liesJustBelow;
    }
    const Operand biasedLeft = biased(writer, left.operand, width);
    return isBelow(writer, biasedLeft, biased(writer, right.operand, width));
}

} // namespace

void emitBranch(Writer& writer, Condition condition, Comparand left, Comparand right, BranchTargets targets,
                WordWidth width, std::vector<Detour>* detours) {
    const Condition order = ir::asSigned(condition);
    if (order == Condition::NotEqual || order == Condition::GreaterOrEqual || order == Condition::LessOrEqual) {
        std::swap(targets.whenTrue, targets.whenFalse);
    }
    if (order == Condition::Greater || order == Condition::LessOrEqual) {
        std::swap(left, right);
    }
    if (ir::isEquality(condition)) {
        decideBy(writer, {Opcode::Beq, Opcode::Bne, {left.operand, right.operand}}, targets);
    } else if (ir::isUnsigned(condition) && !(left.isNonNegative && right.isNonNegative)) {
        decideBy(writer, isBelow(writer, left.operand, right.operand), targets);
    } else {
        decideBy(writer, isLess(writer, left, right, targets, width, detours), targets);
    }
}

void emitDetour(Writer& writer, const Detour& detour, WordWidth width) {
    writer.place(detour.label);
    writer.setSpan(detour.span);
    jumpOn(writer, Opcode::Bgt, {detour.left, Operand::immediate(width.max())}, detour.targets.whenTrue);
    writer.emit(Opcode::Jmp, {detour.targets.whenFalse});
}

} // namespace triad::backends::tac
