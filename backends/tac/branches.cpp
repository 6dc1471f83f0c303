// Selects the instructions for a comparison and its jump.
//
// tac compares by subtracting, and has no overflow flag. So `BLT a b` tests the sign of a - b, which is the true signed
// order only if that difference does not overflow. It has a quirk too: the most negative word does not set the N flag.
// What is known about the signs decides what is emitted for a < b:
//
//     b is 0                      BGT a #max      where max is the largest word; this is exactly "a is negative"
//     a is 0                      BLT #0 b        0 - b overflows only where the quirk covers it
//     neither is negative         BLT a b         the difference cannot overflow
//     only one may be negative    BLT a b, and a test of that one's sign
//     either may be negative      for speed: BLT a b, with a slow path for when the signs differ
//                                 for size:  flip both sign bits, and compare as unsigned numbers
//
// An unsigned comparison is always exact: it is the carry after CMP.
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
Operand withSignFlipped(Writer& writer, Operand value, WordWidth width) {
    if (value.mode == Operand::Mode::Immediate && !value.data) {
        return Operand::immediate(value.number ^ width.min());
    }
    const Operand result = writer.scratch();
    writer.emit(Opcode::Xor, {value, Operand::immediate(width.min()), result});
    return result;
}

/// Emits all but the last jump of a signed `left < right`.
Test isLess(Writer& writer, Comparand left, Comparand right, const BranchTargets& targets, WordWidth width,
            std::vector<SlowPath>* slowPaths) {
    const Operand zero = Operand::immediate(0);
    const Operand largest = Operand::immediate(width.max());
    Test differenceIsNegative{Opcode::Blt, Opcode::Bge, {left.operand, right.operand}};
    if (right.operand == zero) {
        return {Opcode::Bgt, Opcode::Ble, {left.operand, largest}};
    }
    if (left.operand == zero || (left.isNonNegative && right.isNonNegative)) {
        return differenceIsNegative;
    }
    if (right.isNonNegative) {
        // The difference can overflow only if left is negative, and then left is less in any case.
        jumpOn(writer, Opcode::Blt, differenceIsNegative.operands, targets.whenTrue);
        return {Opcode::Bgt, Opcode::Ble, {left.operand, largest}};
    }
    if (left.isNonNegative) {
        // The difference can overflow only if right is negative, and then left is not less.
        jumpOn(writer, Opcode::Bge, differenceIsNegative.operands, targets.whenFalse);
        return {Opcode::Ble, Opcode::Bgt, {right.operand, largest}};
    }
    if (slowPaths != nullptr) {
        const Operand signs = writer.scratch();
        writer.emit(Opcode::Xor, {left.operand, right.operand, signs});
        slowPaths->push_back({writer.newLabel(), left.operand, targets, writer.span()});
        jumpOn(writer, Opcode::Bgt, {signs, largest}, slowPaths->back().label);
        return differenceIsNegative;
    }
    const Operand flippedLeft = withSignFlipped(writer, left.operand, width);
    return isBelow(writer, flippedLeft, withSignFlipped(writer, right.operand, width));
}

} // namespace

void emitBranch(Writer& writer, Condition condition, Comparand left, Comparand right, BranchTargets targets,
                WordWidth width, std::vector<SlowPath>* slowPaths) {
    // Swapping the targets or the operands leaves only two conditions to deal with: equal, and less.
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
        decideBy(writer, isLess(writer, left, right, targets, width, slowPaths), targets);
    }
}

void emitSlowPath(Writer& writer, const SlowPath& slowPath, WordWidth width) {
    writer.place(slowPath.label);
    writer.setSpan(slowPath.span);
    jumpOn(writer, Opcode::Bgt, {slowPath.left, Operand::immediate(width.max())}, slowPath.targets.whenTrue);
    writer.emit(Opcode::Jmp, {slowPath.targets.whenFalse});
}

} // namespace triad::backends::tac
