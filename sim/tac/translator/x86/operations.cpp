// The first source may use rax, and the second rdx. A destination's address is in rcx.
#include "operations.hpp"

#include <bit>

namespace triad::tac::host {
namespace {

bool has(Flags flags, Flags wanted) {
    return (flags & wanted) != 0;
}

std::optional<asmjit::InstId> counterpartOf(Opcode opcode) {
    switch (opcode) {
    case Opcode::Add:
        return x86::Inst::kIdAdd;
    case Opcode::Sub:
        return x86::Inst::kIdSub;
    case Opcode::And:
        return x86::Inst::kIdAnd;
    case Opcode::Ior:
        return x86::Inst::kIdOr;
    case Opcode::Xor:
        return x86::Inst::kIdXor;
    default:
        return std::nullopt;
    }
}

std::optional<Cell> constantIn(const Operand& operand, const Arithmetic& word) {
    return isFixed(operand) && operand.mode == Operand::Mode::Immediate ? std::optional(operand.number & word.mask)
                                                                        : std::nullopt;
}

} // namespace

void Operations::takeCarry(const x86::Gp& value, int bit) {
    out_.bt(value, bit);
    out_.setc(carryInExchange());
}

void Operations::compute(const Site& site, Flags flags, const std::function<Label()>& exit) {
    if (site.instruction->opcode == Opcode::Mul) {
        return multiply(site, flags);
    }
    if (site.instruction->opcode == Opcode::Div) {
        return divide(site, flags, exit);
    }
    const Source value = computeSimple(site, flags);
    if (has(flags, resultFlags)) {
        out_.emit(x86::Inst::kIdMov, resultInExchange(), value);
    }
    storeResult(*site.instruction, value);
}

void Operations::storeResult(const Instruction& instruction, const Source& value) {
    const Operand& destination = lastOperandOf(instruction);
    isFixed(destination) ? operands_.store(destination.number, value) : operands_.storeIndexed(value);
}

/// It works in the destination's own register, unless that would overwrite the second source.
Source Operations::computeSimple(const Site& site, Flags flags) {
    const Opcode opcode = site.instruction->opcode;
    const std::optional<asmjit::InstId> binary = counterpartOf(opcode);
    const Source left = operands_.fetch(site, 0, rax);
    const Source right = binary ? operands_.fetch(site, 1, rdx) : Source();
    if (opcode == Opcode::Mov && !left.isMem()) {
        return left;
    }
    const Operand& destination = lastOperandOf(*site.instruction);
    const std::optional<x86::Gp> own = isFixed(destination) ? operands_.cacheOf(destination.number) : std::nullopt;
    const x86::Gp value = own && right != *own ? *own : rax;
    operands_.move(value, left);
    const bool needsCarry = has(flags & info(opcode).flagsWritten, carryFlag);
    if (binary) {
        out_.emit(*binary, value, right);
        if (needsCarry && opcode == Opcode::Add && word_.bits < hostBits) {
            takeCarry(value, word_.bits);
        } else if (needsCarry) {
            out_.setc(carryInExchange());
        }
    } else if (opcode == Opcode::Com) {
        out_.neg(value);
    } else if (opcode == Opcode::Not) {
        out_.not_(value);
    } else if (opcode != Opcode::Mov) {
        shift(opcode, value, needsCarry);
    }
    const bool staysInWord =
        opcode == Opcode::Mov || opcode == Opcode::And || opcode == Opcode::Ior || opcode == Opcode::Xor;
    if (!staysInWord) {
        operands_.wrap(value);
    }
    return value;
}

void Operations::shift(Opcode opcode, const x86::Gp& value, bool needsCarry) {
    const int topBit = word_.bits - 1;
    const bool rotates = opcode == Opcode::Rol || opcode == Opcode::Ror;
    const bool goesLeft = opcode == Opcode::Shl || opcode == Opcode::Rol;
    if (rotates) {
        out_.movzx(edx, carryInExchange());
        out_.shl(rdx, goesLeft ? 0 : topBit);
    }
    if (needsCarry) {
        // As in the original, SHL takes its carry from the top bit of the result.
        takeCarry(value, opcode == Opcode::Shl ? topBit - 1 : goesLeft ? topBit : 0);
    }
    goesLeft ? out_.add(value, value) : out_.shr(value, 1);
    if (rotates) {
        out_.or_(value, rdx);
    }
}

void Operations::multiply(const Site& site, Flags flags) {
    operands_.move(rax, operands_.fetch(site, 0, rax));
    Source factor = operands_.fetch(site, 1, rdx);
    if (factor.isImm()) {
        operands_.move(rdx, std::exchange(factor, rdx));
    }
    out_.emit(x86::Inst::kIdMul, factor);
    if (word_.bits < hostBits) {
        out_.shld(rdx, rax, hostBits - word_.bits);
        operands_.wrap(rax);
    }
    if (has(flags, carryFlag)) {
        takeCarry(rdx, 0);
    }
    if (has(flags, resultFlags)) {
        out_.mov(resultInExchange(), rax);
    }
    storeResult(*site.instruction, rax);
    if (writesPair(*site.instruction, core_)) {
        operands_.store(lastOperandOf(*site.instruction).number + 1, rdx);
    }
}

/// The host's division takes rax and rdx, so the divisor waits in the Exchange.
void Operations::divide(const Site& site, Flags flags, const std::function<Label()>& exit) {
    const Cell constant = constantIn(site.instruction->operands[1], word_).value_or(0);
    operands_.move(rax, operands_.fetch(site, 0, rax));
    if (std::has_single_bit(constant)) {
        out_.mov(rdx, constant - 1);
        out_.and_(rdx, rax);
        out_.shr(rax, std::countr_zero(constant));
    } else {
        const x86::Mem divisor = exchangeWord(offsetof(Exchange, divisor));
        operands_.move(rdx, operands_.fetch(site, 1, rdx));
        if (constant == 0) {
            out_.test(rdx, rdx);
            out_.jz(exit());
        }
        out_.mov(divisor, rdx);
        out_.xor_(edx, edx);
        out_.div(divisor);
    }
    if (has(flags, carryFlag)) {
        out_.mov(carryInExchange(), 0);
    }
    if (has(flags, resultFlags)) {
        out_.mov(resultInExchange(), word_.hasNarrowMulDiv ? rax : rdx);
    }
    storeResult(*site.instruction, rax);
    if (writesPair(*site.instruction, core_)) {
        operands_.store(lastOperandOf(*site.instruction).number + 1, rdx);
    }
}

std::pair<Source, Source> Operations::compare(const Site& site) {
    const Source left = operands_.fetch(site, 0, rax);
    const Source right = operands_.fetch(site, 1, rdx);
    if (site.flagsLiveAfter != 0) {
        operands_.move(rcx, left);
        out_.emit(x86::Inst::kIdSub, rcx, right);
        if (has(site.flagsLiveAfter, carryFlag)) {
            out_.setc(carryInExchange());
        }
        if (has(site.flagsLiveAfter, resultFlags)) {
            operands_.wrap(rcx);
            out_.mov(resultInExchange(), rcx);
        }
    }
    return {left, right};
}

/// On tac the difference with only its top bit set counts as positive. So it is `right - left` whose sign, as the host
/// sees it, gives the order: above zero for "less", and below zero for "greater".
x86::CondCode Operations::testOrder(Opcode opcode, const Source& left, const Source& right) {
    operands_.move(rcx, right);
    out_.emit(x86::Inst::kIdSub, rcx, left);
    if (word_.bits < hostBits) {
        out_.shl(rcx, hostBits - word_.bits);
    }
    if (opcode == Opcode::Blt || opcode == Opcode::Jlt || opcode == Opcode::Bge) {
        out_.test(rcx, rcx);
        return opcode == Opcode::Bge ? x86::CondCode::kLE : x86::CondCode::kG;
    }
    return opcode == Opcode::Ble ? x86::CondCode::kNS : x86::CondCode::kS;
}

x86::CondCode Operations::test(const Site& site) {
    const Opcode opcode = site.instruction->opcode;
    if (opcode == Opcode::Jcs || opcode == Opcode::Jcc) {
        out_.cmp(carryInExchange(), 0);
        return opcode == Opcode::Jcs ? x86::CondCode::kNE : x86::CondCode::kE;
    }
    const bool isBranch = info(opcode).operands[0] == Role::Source;
    auto [left, right] = isBranch ? compare(site) : std::pair<Source, Source>(resultInExchange(), asmjit::Imm(0));
    if (opcode != Opcode::Beq && opcode != Opcode::Bne && opcode != Opcode::Jeq && opcode != Opcode::Jne) {
        return testOrder(opcode, left, right);
    }
    if (left.isImm() || (left.isMem() && right.isMem())) {
        operands_.move(rcx, std::exchange(left, rcx));
    }
    out_.emit(x86::Inst::kIdCmp, left, right);
    return opcode == Opcode::Beq || opcode == Opcode::Jeq ? x86::CondCode::kE : x86::CondCode::kNE;
}

} // namespace triad::tac::host
