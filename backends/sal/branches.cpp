// Selects the instructions for a comparison and its jump.
//
// abCore16 has no jump for "signed less". What is known about the signs decides what is emitted for a < b:
//
//     b is 0                      JMPN a
//     neither is negative         CMP a, b;  JC           the unsigned order is then the signed one
//     only one may be negative    JMPN on that one, and then as above
//     either may be negative      CMP a, b;  JNO skip;  OR a, a;  skip: JS
//
// In the last, the sign of a - b is the answer unless the subtraction overflows. That happens only if the signs differ,
// and then the sign of a is the answer.
#include "branches.hpp"

#include "triad/ir/semantics.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::backends::sal {
namespace {

using ir::Condition;

/// The two jumps on one flag, and the jump on a register that spares setting it.
struct Test {
    Opcode ifSet;
    Opcode ifClear;
    Opcode onRegister = Opcode::Nop;
};

constexpr Test isZero{Opcode::Je, Opcode::Jne, Opcode::Jmpz};
constexpr Test isNegative{Opcode::Js, Opcode::Jns, Opcode::Jmpn};
constexpr Test isBorrow{Opcode::Jc, Opcode::Jnc};

void finishWith(Writer& writer, Label target, const BranchTargets& targets) {
    if (target != targets.next) {
        writer.jump(Opcode::Jmp, target);
    }
}

void decideByFlag(Writer& writer, Test test, const BranchTargets& targets) {
    const bool isInverted = targets.whenTrue == targets.next ||
                            (targets.whenFalse == targets.likelier && targets.whenFalse != targets.next);
    writer.jump(isInverted ? test.ifClear : test.ifSet, isInverted ? targets.whenFalse : targets.whenTrue);
    finishWith(writer, isInverted ? targets.whenTrue : targets.whenFalse, targets);
}

void jumpIf(Writer& writer, Test test, Register tested, Label target) {
    if (writer.flagsDescribe(tested)) {
        writer.jump(test.ifSet, target);
    } else {
        writer.jump(test.onRegister, target, tested);
    }
}

/// JMPZ and JMPN have no opposites. To jump when the test fails, `OR r, r` first sets the flags from the register.
void decideByRegister(Writer& writer, Test test, Register tested, const BranchTargets& targets) {
    if (!writer.flagsDescribe(tested) && targets.whenTrue != targets.next) {
        jumpIf(writer, test, tested, targets.whenTrue);
        finishWith(writer, targets.whenFalse, targets);
        return;
    }
    if (!writer.flagsDescribe(tested)) {
        writer.emit(Opcode::Or, tested, tested);
    }
    decideByFlag(writer, test, targets);
}

void compareWithZero(Writer& writer, Condition condition, Register tested, bool isNonNegative, BranchTargets targets) {
    if (condition == Condition::NotEqual || condition == Condition::GreaterOrEqual || condition == Condition::Greater) {
        std::swap(targets.whenTrue, targets.whenFalse);
        condition = ir::negated(condition);
    }
    if (condition == Condition::LessOrEqual && !isNonNegative) {
        jumpIf(writer, isNegative, tested, targets.whenTrue);
    }
    decideByRegister(writer, condition == Condition::Less ? isNegative : isZero, tested, targets);
}

struct Comparand {
    Register holder;
    bool isNonNegative;
};

void decideByLess(Writer& writer, Comparand left, Comparand right, const BranchTargets& targets) {
    if (left.isNonNegative || right.isNonNegative) {
        // Once neither is negative, the unsigned order is the signed one.
        if (!left.isNonNegative) {
            jumpIf(writer, isNegative, left.holder, targets.whenTrue);
        } else if (!right.isNonNegative) {
            jumpIf(writer, isNegative, right.holder, targets.whenFalse);
        }
        writer.emit(Opcode::Cmp, left.holder, right.holder);
        decideByFlag(writer, isBorrow, targets);
        return;
    }
    const Label signIsRight = writer.newLabel();
    writer.emit(Opcode::Cmp, left.holder, right.holder);
    writer.jump(Opcode::Jno, signIsRight);
    writer.emit(Opcode::Or, left.holder, left.holder);
    writer.place(signIsRight);
    decideByFlag(writer, isNegative, targets);
}

} // namespace

void emitBranch(Writer& writer, const ir::Instruction& branch, BranchTargets targets) {
    if (branch.testsCarry) {
        const bool wantsCarry = branch.condition == Condition::Less;
        decideByFlag(writer, wantsCarry ? isBorrow : Test{isBorrow.ifClear, isBorrow.ifSet}, targets);
        return;
    }
    const bool isUnsigned = ir::isUnsigned(branch.condition);
    Comparand left{branch.operands[0].asRegister(), isUnsigned || branch.isNonNegative(0)};
    if (branch.operands[1].isConstant()) {
        checkInvariant(branch.operands[1].is(0) && !isUnsigned,
                       "only a signed comparison with zero keeps its constant");
        compareWithZero(writer, branch.condition, left.holder, left.isNonNegative, targets);
        return;
    }
    Comparand right{branch.operands[1].asRegister(), isUnsigned || branch.isNonNegative(1)};
    // Swapping the targets or the operands leaves only two conditions to deal with: equal, and less.
    const Condition order = ir::asSigned(branch.condition);
    if (order == Condition::NotEqual || order == Condition::GreaterOrEqual || order == Condition::LessOrEqual) {
        std::swap(targets.whenTrue, targets.whenFalse);
    }
    if (order == Condition::Greater || order == Condition::LessOrEqual) {
        std::swap(left, right);
    }
    if (ir::isEquality(order)) {
        writer.emit(Opcode::Cmp, left.holder, right.holder);
        decideByFlag(writer, isZero, targets);
    } else {
        decideByLess(writer, left, right, targets);
    }
}

} // namespace triad::backends::sal
