// Sign analysis: marks the operands that the range analysis shows are never negative. IR text writes the mark as `+`.
//
//     branch lt %i, 10, more, done        becomes     branch lt +%i, 10, more, done
//
// Neither machine has a signed comparison or division, and for such operands the unsigned one gives the same answer in
// far fewer instructions. The operands of an address are marked too, since tac's `a(i)` needs an index that is not
// negative. This is the last pass, because any change to an instruction could make its marks false.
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
