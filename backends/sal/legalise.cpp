// Rewrites the IR until each instruction has a counterpart on abCore16, given its operands in registers.
#include "runtime.hpp"
#include "steps.hpp"
#include "triad/backends/common/expansions.hpp"
#include "triad/backends/common/leave_ssa.hpp"
#include "triad/ir/semantics.hpp"

#include <algorithm>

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
    return !ir::isDivision(instruction.opcode) && instruction.opcode != ir::Opcode::Compare;
}

void expandAccess(ir::Instruction access, Expander& expander) {
    Value& base = access.operands[0];
    Value& offset = access.operands[1];
    base = !base.isRegister() && offset.isConstant() ? base.plus(offset.number, target.width)
                                                     : expander.binary(ir::Opcode::Add, base, offset);
    offset = Value::constant(0);
    expander.emit(std::move(access));
}

void expandDivision(const ir::Instruction& division, Expander& expander, Runtime& runtime) {
    if (ir::hasEffect(division)) {
        expander.choose(
            ir::makeBranch(ir::Condition::Equal, division.operands[1], Value::constant(0), division.span),
            [&] { expander.emit(ir::makeTrap(Fault::DivisionByZero, division.span)); }, [] {});
    }
    const bool isUnsigned = division.isNonNegative(0) && division.isNonNegative(1);
    const ir::FunctionId routine = runtime.link(isUnsigned ? ".divide_unsigned" : ".divide");
    expander.emit(ir::makeCall(routine, division.results, division.operands, division.span));
}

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
    Runtime runtime(module, routines);
    ensureHandlerOnLineZero(module, runtime);
    legaliseEach(module, [&](ir::Function& function) {
        pairDivisions(function);
        leaveSsa(function);
        if (options.printsThroughUart) {
            printThroughUart(function, runtime);
        }
        Expander::run(function, std::not_fn(isLegal), [&](const ir::Instruction& instruction, Expander& expander) {
            if (instruction.accessesMemory()) {
                expandAccess(instruction, expander);
            } else if (ir::isShift(instruction.opcode)) {
                expandShift(instruction, expander, runtime, target.width);
            } else if (ir::isDivision(instruction.opcode)) {
                expandDivision(instruction, expander, runtime);
            } else {
                expandCompare(instruction, expander);
            }
        });
    });
}

} // namespace triad::backends::sal
