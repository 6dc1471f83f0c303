// Legalisation: rewrites the IR until each instruction has a counterpart on abCore16, given its operands in registers.
//
//     %x = load %p, %i        becomes     %t = add %p, %i;  %x = load %t, 0       there is no indexed mode
//     %q, %r = div %a, %b     becomes     a test for zero, and a call             there is no divide instruction
//     %q, %r = div %a, 8      becomes     a shift and a mask of the magnitude
//     %q, %r = div %a, 10     becomes     a call that multiplies by the reciprocal, where speed counts
//
// A plain shift would round a negative quotient down and not towards zero, so such a dividend is negated before and
// after. Comparisons and shifts are expanded as on any machine (backends/common/expansions.cpp).
#include "steps.hpp"
#include "triad/backends/common/expansions.hpp"
#include "triad/backends/common/internal/carries.hpp"
#include "triad/backends/common/leave_ssa.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <bit>

namespace triad::backends::sal {
namespace {

using ir::Value;

/// An address is at most one register plus one constant; only LOADI and STORI, which have no offset, reach devices.
bool hasLegalAddress(const ir::Instruction& access) {
    const Value base = access.operands[0];
    const Value offset = access.operands[1];
    if (offset.is(0)) {
        return true;
    }
    const bool mayReachDevice = access.access != ir::Access::Plain && !base.isAddress();
    return !mayReachDevice && (base.isRegister() ? offset.isConstant() : offset.isRegister());
}

bool isLegal(const ir::Instruction& instruction) {
    if (instruction.accessesMemory()) {
        return hasLegalAddress(instruction);
    }
    if (ir::isShift(instruction.opcode)) {
        return isSimpleShift(instruction, target.width);
    }
    return !ir::isDivision(instruction.opcode) && instruction.opcode != ir::Opcode::Compare &&
           instruction.opcode != ir::Opcode::ReadByte && instruction.opcode != ir::Opcode::ReadClock;
}

void expandAccess(ir::Instruction access, Expander& expander) {
    Value& base = access.operands[0];
    Value& offset = access.operands[1];
    base = !base.isRegister() && offset.isConstant() ? base.plus(offset.number, target.width)
                                                     : expander.binary(ir::Opcode::Add, base, offset);
    offset = Value::constant(0);
    expander.emit(std::move(access));
}

bool dividesByPowerOfTwo(const ir::Instruction& division) {
    const Value divisor = division.operands[1];
    return divisor.isConstant() && divisor.number > 1 &&
           std::has_single_bit(static_cast<std::uint64_t>(divisor.number));
}

/// Shifts or masks the magnitude, for those of the two results that are used.
void expandPowerOfTwoDivision(const ir::Instruction& division, Expander& expander,
                              const IdVector<Register, std::uint32_t>& useCounts) {
    const Word divisor = division.operands[1].number;
    const auto divide = [&](Value magnitude, ir::Opcode giveSign) {
        for (const std::size_t part : {0U, 1U}) {
            if (useCounts[division.results[part]] > 0) {
                const Register result =
                    part == 0 ? expander.binary(ir::Opcode::ShiftRightLogical, magnitude,
                                                Value::constant(std::countr_zero(static_cast<std::uint64_t>(divisor))))
                              : expander.binary(ir::Opcode::And, magnitude, Value::constant(divisor - 1));
                expander.emit(ir::makeUnary(giveSign, division.results[part], result, division.span));
            }
        }
    };
    const Register dividend = expander.copy(division.operands[0]);
    expander.choose(
        ir::makeBranch(ir::Condition::Less, dividend, Value::constant(0), division.span),
        [&] { divide(expander.unary(ir::Opcode::Negate, dividend), ir::Opcode::Negate); },
        [&] { divide(dividend, ir::Opcode::Copy); });
}

bool hasReciprocal(const ir::Instruction& division) {
    const Value divisor = division.operands[1];
    return divisor.isConstant() && std::abs(divisor.number) > 1 && divisor.number != target.width.min();
}

/// The sign of the divisor changes only that of the quotient.
void expandConstantDivision(const ir::Instruction& division, Expander& expander, Runtime& runtime) {
    const Word divisor = division.operands[1].number;
    const Word reciprocal = (Word{1} << target.width.bits()) / std::abs(divisor);
    const ir::FunctionId routine =
        runtime.link(division.isNonNegative(0) ? ".divide_unsigned_by_constant" : ".divide_by_constant");
    expander.emit(ir::makeCall(
        routine, division.results,
        {division.operands[0], Value::constant(std::abs(divisor)), Value::constant(target.width.wrap(reciprocal))},
        division.span));
    if (divisor < 0) {
        expander.emit(ir::makeUnary(ir::Opcode::Negate, division.results[0], division.results[0], division.span));
    }
}

void expandDivision(const ir::Instruction& division, Expander& expander, Runtime& runtime) {
    const bool mayDivideByZero = ir::hasEffect(division);
    if (mayDivideByZero) {
        expander.choose(
            ir::makeBranch(ir::Condition::Equal, division.operands[1], Value::constant(0), division.span),
            [&] { expander.emit(ir::makeTrap(Fault::DivisionByZero, division.span)); }, [] {});
    }
    const bool isUnsigned = division.isNonNegative(0) && division.isNonNegative(1);
    const ir::FunctionId routine = runtime.link(isUnsigned ? ".divide_unsigned" : ".divide");
    expander.emit(ir::makeCall(routine, division.results, division.operands, division.span));
}

/// When a masked line requests an interrupt, the controller jumps through the vector of line 0. So a program with any
/// handler needs one on that line, even if it does nothing.
void ensureHandlerOnLineZero(ir::Module& module, Runtime& runtime) {
    const auto hasHandler = [&](auto isWanted) {
        return std::any_of(module.functions.begin(), module.functions.end(), [&](const ir::Function& function) {
            return function.interruptLine && isWanted(*function.interruptLine);
        });
    };
    if (hasHandler([](int /*line*/) { return true; }) && !hasHandler([](int line) { return line == 0; })) {
        const ir::FunctionId standIn = runtime.link(".ignore_interrupt");
        module[standIn].interruptLine = 0;
    }
}

} // namespace

void legalise(ir::Module& module, const Options& options) {
    Runtime runtime(module, runtimeRoutines());
    const PrintGuard guard = options.printsThroughUart ? choosePrintGuard(module) : PrintGuard::None;
    trackInterruptFlag(module, guard);
    const bool pointsAtDevices = mayPointAtDevices(module);
    const bool packsText = options.level != opt::Level::None && hasLongText(module);
    ensureHandlerOnLineZero(module, runtime);
    legaliseEach(module, [&](ir::Function& function) {
        pairDivisions(function);
        leaveSsa(function);
        expandCarries(function);
        if (packsText) {
            packText(function, runtime);
        }
        if (options.printsThroughUart) {
            printThroughUart(function, guard, runtime);
        }
        widenDeviceBytes(function, pointsAtDevices, runtime);
        const auto useCounts = opt::countUses(function);
        Expander::run(function, std::not_fn(isLegal), [&](const ir::Instruction& instruction, Expander& expander) {
            if (instruction.accessesMemory()) {
                expandAccess(instruction, expander);
            } else if (ir::isShift(instruction.opcode)) {
                expandShift(instruction, expander, runtime, target.width);
            } else if (ir::isDivision(instruction.opcode) && dividesByPowerOfTwo(instruction) &&
                       options.level != opt::Level::None) {
                expandPowerOfTwoDivision(instruction, expander, useCounts);
            } else if (ir::isDivision(instruction.opcode) && hasReciprocal(instruction) &&
                       options.level == opt::Level::Speed) {
                expandConstantDivision(instruction, expander, runtime);
            } else if (ir::isDivision(instruction.opcode)) {
                expandDivision(instruction, expander, runtime);
            } else if (instruction.opcode == ir::Opcode::ReadByte) {
                expander.emit(ir::makeCall(runtime.link(".receive_byte"), instruction.results, {}, instruction.span));
            } else if (instruction.opcode == ir::Opcode::ReadClock) {
                expander.emit(ir::makeCall(runtime.link(".read_clock"), instruction.results, {}, instruction.span));
            } else {
                checkInvariant(instruction.opcode == ir::Opcode::Compare, "each illegal instruction has an expansion");
                expandCompare(instruction, expander);
            }
        });
    });
}

} // namespace triad::backends::sal
