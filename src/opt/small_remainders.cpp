// Takes a remainder without a division, where the dividend is less than twice the divisor. The index of a ring buffer,
// `(i + 1) % 10`, is the common case.
//
//                                         %t = add %x, -10
//     %r = rem %x, 10     becomes         %wasSmall = shr %t, 15          1 if %t is negative, else 0
//                                         %back = mul %wasSmall, 10
//                                         %r = add %t, %back
//
// That pays only on abCore16, which has no instruction for division. The range analysis cannot see that the new code
// gives 0 to 9, so this is the last pass.
#include "program_ranges.hpp"
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

namespace triad::opt {
namespace {

using namespace ir;

bool isRemainderByConstant(const Instruction& instruction) {
    return instruction.opcode == Opcode::Remainder && instruction.operands[1].isConstant();
}

bool isSmallRemainder(const Instruction& instruction, const RangeAnalysis& ranges) {
    if (!isRemainderByConstant(instruction)) {
        return false;
    }
    const Range dividend = ranges[instruction.operands[0]];
    return dividend.isNonNegative() && dividend.high / 2 < instruction.operands[1].number;
}

void expandRemainder(Function& function, BlockId block, std::size_t position, WordWidth width, Insertions& insertions) {
    Instruction& remainder = function[block].instructions[position];
    const Value divisor = remainder.operands[1];
    const auto compute = [&](Opcode opcode, Value left, Value right) {
        Instruction added = makeBinary(opcode, function.newRegister(), left, right, remainder.span);
        added.takeMarkers(remainder.markers);
        const Register result = added.result();
        insertions.add(block, position, std::move(added));
        return result;
    };
    const Register reduced = compute(Opcode::Add, remainder.operands[0], Value::constant(-divisor.number));
    const Register wasSmall = compute(Opcode::ShiftRightLogical, reduced, Value::constant(width.bits() - 1));
    const Register back = compute(Opcode::Multiply, wasSmall, divisor);
    remainder = makeBinary(Opcode::Add, remainder.result(), reduced, back, remainder.span);
}

} // namespace

void expandSmallRemainders(Module& module, Level level) {
    if (!module.target.hasDevices || level != Level::Speed) {
        return;
    }
    const auto mayHaveOne = [](const Function& function) { return hasInstruction(function, isRemainderByConstant); };
    const auto expandAll = [&](Function& function, const RangeAnalysis& ranges, const Walk& walk) {
        std::vector<std::pair<BlockId, std::size_t>> found;
        walk([&](BlockId block, Instruction& instruction) {
            if (isSmallRemainder(instruction, ranges)) {
                found.emplace_back(block, &instruction - function[block].instructions.data());
            }
        });
        Insertions insertions;
        for (const auto& [block, position] : found) {
            expandRemainder(function, block, position, module.target.width, insertions);
        }
        insertions.applyTo(function);
    };
    forEachFunctionWithRanges(module, mayHaveOne, expandAll);
}

} // namespace triad::opt
