// Lets a doubling test the sign bit that it shifts out, as in a CRC or a multiplication by shifts.
//
//     branch lt %x, 0, b1, b2                     %t = mul %x, 2;  branch on its carry, b1, b2
//     b1: %y = mul %x, 2;  ...        becomes     b1: %y = copy %t;  ...
//     b2: %z = mul %x, 2;  ...                    b2: %z = copy %t;  ...
//
// `ADD r, r` carries exactly if the sign bit was set. Both ways begin by doubling, and nothing else leads to them, so
// it can be done once, before the branch. The later steps put only loads, stores and moves between the two, and none of
// those changes the carry.
#include "steps.hpp"
#include "triad/ir/control_flow.hpp"
#include "triad/ir/make.hpp"

namespace triad::backends::sal {

void testCarries(ir::Function& function) {
    const ir::ControlFlow flow(function);
    for (const ir::BlockId id : flow.order()) {
        ir::Block& block = function[id];
        const ir::Instruction& test = block.terminator();
        const bool testsSign =
            test.opcode == ir::Opcode::Branch && test.operands[0].isRegister() && test.operands[1].is(0) &&
            (test.condition == ir::Condition::Less || test.condition == ir::Condition::GreaterOrEqual);
        const auto beginsByDoubling = [&](ir::BlockId next) {
            const ir::Instruction& first = function[next].instructions[0];
            return flow.predecessors(next).size() == 1 && first.opcode == ir::Opcode::Multiply &&
                   first.operands == ir::Operands{test.operands[0], ir::Value::constant(2)};
        };
        if (!testsSign || !std::ranges::all_of(block.successors, beginsByDoubling)) {
            continue;
        }
        const Register doubled = function.newRegister();
        for (const ir::BlockId next : block.successors) {
            ir::Instruction& first = function[next].instructions[0];
            first.replaceBy(ir::makeCopy(first.result(), doubled, first.span));
        }
        ir::Instruction doubling =
            ir::makeBinary(ir::Opcode::Multiply, doubled, test.operands[0], ir::Value::constant(2), test.span);
        ir::Instruction branch = ir::makeBranch(test.condition, doubled, ir::Value::constant(0), test.span);
        branch.testsCarry = true;
        for (const ir::Marker& marker : test.markers) {
            (marker.side ? branch : doubling).markers.push_back(marker);
        }
        block.terminator() = std::move(doubling);
        block.instructions.push_back(std::move(branch));
    }
}

} // namespace triad::backends::sal
