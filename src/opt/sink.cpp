// Moves the step of a counter or a pointer behind the last use of its old value, as in `*p++`. The two can then share
// a register.
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

/// The place that the instruction at `step` should take: that of the last reader of its operand, unless its result is
/// read before.
std::size_t bestPosition(const std::vector<Instruction>& instructions, std::size_t step) {
    constexpr std::size_t furthestLook = 16;
    std::size_t best = step;
    for (std::size_t later = step + 1; later < std::min(instructions.size() - 1, step + furthestLook); ++later) {
        const Operands& operands = instructions[later].operands;
        if (operands.contains(instructions[step].result())) {
            break;
        }
        best = operands.contains(instructions[step].operands[0]) ? later : best;
    }
    return best;
}

} // namespace

void sinkSteps(Function& function, const Context& /*context*/) {
    for (Block& block : function.blocks) {
        for (auto step = block.instructions.end(); step-- != block.instructions.begin() + 1;) {
            if (const Instruction& sum = step[-1];
                sum.opcode == Opcode::Add && sum.operands[0].isRegister() && sum.operands[1].isConstant()) {
                const auto position = static_cast<std::size_t>(&sum - block.instructions.data());
                std::rotate(step - 1, step,
                            step + static_cast<std::ptrdiff_t>(bestPosition(block.instructions, position) - position));
            }
        }
    }
}

} // namespace triad::opt
