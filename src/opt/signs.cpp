// Marks the operands that cannot be negative. Neither machine has a signed branch or division, so this saves most of
// each. It is the last pass, as any change to an instruction could make its marks false.
#include "program_ranges.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/passes.hpp"

namespace triad::opt {

using namespace ir;

void markSigns(Module& module, Level /*level*/) {
    forEachFunctionWithRanges(module, [](Function& /*function*/, const RangeAnalysis& ranges, const auto& walk) {
        walk([&](BlockId /*block*/, Instruction& instruction) {
            const bool compares = instruction.opcode == Opcode::Branch || instruction.opcode == Opcode::Compare;
            const bool signMatters = compares ? !isEquality(instruction.condition)
                                              : isDivision(instruction.opcode) || instruction.accessesMemory();
            for (std::size_t index = 0; signMatters && index < 2; ++index) {
                if (instruction.operands[index].isRegister() && ranges[instruction.operands[index]].isNonNegative()) {
                    instruction.nonNegativeOperands |= static_cast<std::uint8_t>(1U << index);
                }
            }
        });
    });
}

} // namespace triad::opt
