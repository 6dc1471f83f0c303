// Neither machine can add with carry, or turn a flag into a number. But both can jump on the carry flag:
//
//     %c = cmp ult %low, %b                   %t = copy %x
//     %high = add %x, %c          becomes     if %low is below %b:  %t = add %t, 1
//                                             %high = copy %t
//
// A borrow is the same with a subtraction. This is right for any comparison, provided that nothing else uses its 0
// or 1.
#include "triad/backends/common/internal/carries.hpp"

#include "triad/backends/common/expander.hpp"

#include <set>

namespace triad::backends {
namespace {

using namespace ir;

/// Which operand of `next` is a comparison's result that is added or subtracted, if one is.
std::optional<std::size_t> positionOfCarry(const Instruction& compare, const Instruction& next) {
    if (compare.opcode != Opcode::Compare || (next.opcode != Opcode::Add && next.opcode != Opcode::Subtract)) {
        return std::nullopt;
    }
    if (next.operands[1] == Value(compare.result())) {
        return 1;
    }
    const bool isFirstTerm = next.opcode == Opcode::Add && next.operands[0] == Value(compare.result());
    return isFirstTerm ? std::optional<std::size_t>(0) : std::nullopt;
}

std::set<Register> findCarries(const Function& function) {
    std::set<Register> carries;
    for (const Block& block : function.blocks) {
        for (std::size_t index = 0; index + 1 < block.instructions.size(); ++index) {
            if (positionOfCarry(block.instructions[index], block.instructions[index + 1])) {
                carries.insert(block.instructions[index].result());
            }
        }
    }
    if (!carries.empty()) {
        const auto useCounts = opt::countUses(function);
        std::erase_if(carries, [&](Register carry) { return useCounts[carry] != 1; });
    }
    return carries;
}

} // namespace

void expandCarries(Function& function) {
    const std::set<Register> carries = findCarries(function);
    if (carries.empty()) {
        return;
    }
    const auto isCarry = [&](Value value) { return value.isRegister() && carries.contains(value.asRegister()); };
    const auto makesOrUsesCarry = [&](const Instruction& each) {
        return (each.opcode == Opcode::Compare && isCarry(each.result())) ||
               std::any_of(each.operands.begin(), each.operands.end(), isCarry);
    };
    // The comparison emits nothing, and is kept for the instruction after it.
    Instruction compare{};
    Expander::run(function, makesOrUsesCarry, [&](const Instruction& instruction, Expander& expander) {
        if (instruction.opcode == Opcode::Compare) {
            compare = instruction;
            return;
        }
        const Register sum = expander.copy(instruction.operands[1 - *positionOfCarry(compare, instruction)]);
        const Value step = Value::constant(instruction.opcode == Opcode::Add ? 1 : -1);
        compare.opcode = Opcode::Branch;
        compare.results.clear();
        expander.choose(
            compare, [&] { expander.emit(makeBinary(Opcode::Add, sum, sum, step, instruction.span)); }, [] {});
        expander.copy(instruction.result(), sum);
    });
}

} // namespace triad::backends
