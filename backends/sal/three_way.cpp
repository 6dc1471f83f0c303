// Tests for "below" first, where a loop tests for "equal" and then for the order, as Euclid's algorithm and a binary
// search do.
//
//     CMP R0, R1;  JNE unequal                    CMP R0, R1;  JC below;  JNE above
//     ...                             becomes     ...
//     unequal: JNC above                          below:
//     below:
//
// After a CMP, a borrow implies that the two differ. So each of the three outcomes arrives where it did, and "below"
// now takes one jump instead of two. The JNC goes once nothing leads to it.
#include "liveness.hpp"
#include "steps.hpp"

namespace triad::backends::sal {
namespace {

void addToJump(const Points& points, bool areOnJump, Instruction& jump) {
    for (const Point& point : points) {
        if (point.isOnJump == areOnJump && !point.isBeforeLabel) {
            jump.points.emplace_back(point).isOnJump = true;
        }
    }
}

/// Gives the instructions after a block's JNC a label of their own, and returns the JNC's position for each such block.
std::map<Label, std::size_t> isolateOrderTests(Routine& routine, Code& code) {
    std::map<Label, std::size_t> positions;
    for (Block& block : std::exchange(routine.blocks, {})) {
        if (block.instructions.size() > 1 && block.instructions[0].opcode == Opcode::Jnc) {
            positions.emplace(block.label, routine.blocks.size());
            routine.blocks.push_back({std::exchange(block.label, code.newLabel()), {block.instructions[0]}});
            block.instructions.erase(block.instructions.begin());
        }
        routine.blocks.push_back(std::move(block));
    }
    return positions;
}

} // namespace

void reorderThreeWayTests(Routine& routine, Code& code) {
    const std::map<Label, std::size_t> orderTests = isolateOrderTests(routine, code);
    for (Block& block : routine.blocks) {
        for (std::size_t index = 1; index < block.instructions.size(); ++index) {
            Instruction& above = block.instructions[index];
            const auto found = orderTests.find(above.target);
            if (found == orderTests.end() || above.opcode != Opcode::Jne ||
                block.instructions[index - 1].opcode != Opcode::Cmp) {
                continue;
            }
            const Instruction& orderTest = routine.blocks[found->second].instructions[0];
            addToJump(orderTest.points, false, above);
            Instruction below = above;
            below.opcode = Opcode::Jc;
            below.target = routine.blocks[found->second + 1].label;
            std::erase_if(above.points, [](const Point& point) { return !point.isOnJump; });
            addToJump(orderTest.points, true, above);
            above.target = orderTest.target;
            block.instructions.insert(block.instructions.begin() + static_cast<std::ptrdiff_t>(index),
                                      std::move(below));
        }
    }
}

} // namespace triad::backends::sal
