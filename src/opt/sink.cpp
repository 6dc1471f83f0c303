// Code sinking for the step of a counter or a pointer. It moves the step to after the last use of the old value.
//
//     %next = add %p, 1                   %c = load %p, 0
//     %c = load %p, 0         becomes     %next = add %p, 1
//
// Before, %p and %next are live at once, and so need two registers. Afterwards they can share one. An addition has no
// effect, so it may move anywhere within its block up to the first use of its result.
#include "triad/opt/edit.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

/// The place that the instruction at `step` should take: that of the last reader of its operand, unless its result is
/// read before. A step that the branch tests for zero goes as late as it can, so that the flags still describe it.
std::size_t bestPosition(const std::vector<Instruction>& instructions, std::size_t step) {
    constexpr std::size_t furthestLook = 16;
    const bool isTestedForZero =
        instructions.back().opcode == Opcode::Branch &&
        instructions.back().operands == Operands{instructions[step].result(), Value::constant(0)};
    std::size_t best = step;
    for (std::size_t later = step + 1; later < std::min(instructions.size() - 1, step + furthestLook); ++later) {
        const Operands& operands = instructions[later].operands;
        if (operands.contains(instructions[step].result())) {
            break;
        }
        best = isTestedForZero || operands.contains(instructions[step].operands[0]) ? later : best;
    }
    return best;
}

/// The markers that the step moves past can no longer name its result.
void leaveMarkersBehind(std::vector<Instruction>& instructions, std::size_t step, std::size_t newPosition) {
    if (newPosition > step) {
        instructions[step + 1].takeMarkers(instructions[step].markers);
    }
    for (std::size_t passed = step + 1; passed <= newPosition; ++passed) {
        forEachBinding(instructions[passed], [&](Binding& binding) {
            if (binding.value == Value(instructions[step].result())) {
                salvage(binding, &instructions[step]);
            }
        });
    }
}

} // namespace

void sinkSteps(Function& function, const Context& /*context*/) {
    for (Block& block : function.blocks) {
        std::vector<Instruction>& instructions = block.instructions;
        const auto at = [&](std::size_t index) { return instructions.begin() + static_cast<std::ptrdiff_t>(index); };
        for (std::size_t step = instructions.size() - 1; step-- > 0;) {
            if (const Instruction& sum = instructions[step];
                sum.opcode == Opcode::Add && sum.operands[0].isRegister() && sum.operands[1].isConstant()) {
                const std::size_t best = bestPosition(instructions, step);
                leaveMarkersBehind(instructions, step, best);
                std::rotate(at(step), at(step + 1), at(best + 1));
            }
        }
    }
}

} // namespace triad::opt
