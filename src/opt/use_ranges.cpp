// Puts constants for the registers that can have one value only, takes the branches that can go one way only, and
// gives cheaper forms to operations on what cannot be negative.
#include "program_ranges.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <bit>

namespace triad::opt {
namespace {

using namespace ir;

void cheapen(Instruction& instruction, const RangeAnalysis& ranges) {
    const Value value = instruction.operands[0];
    const Range left = ranges[value];
    const Range right = ranges[instruction.operands.back()];
    const auto become = [&](Opcode opcode, Word constant) {
        instruction = makeBinary(opcode, instruction.result(), value, Value::constant(constant), instruction.span);
    };
    if (!left.isNonNegative()) {
        return;
    }
    const auto bits = static_cast<std::uint64_t>(right.low);
    const bool isPowerOfTwo = right.isSingle() && right.low > 0 && std::has_single_bit(bits);
    const bool keepsAll =
        right.isSingle() &&
        std::countr_one(bits) >= static_cast<int>(std::bit_width(static_cast<std::uint64_t>(left.high)));
    if ((instruction.opcode == Opcode::Remainder && left.high < right.low) ||
        (instruction.opcode == Opcode::And && keepsAll)) {
        instruction = makeCopy(instruction.result(), value, instruction.span);
    } else if (instruction.opcode == Opcode::Divide && isPowerOfTwo) {
        become(Opcode::ShiftRightLogical, std::countr_zero(bits));
    } else if (instruction.opcode == Opcode::Remainder && isPowerOfTwo) {
        become(Opcode::And, right.low - 1);
    } else if (instruction.opcode == Opcode::ShiftRightArithmetic) {
        instruction.opcode = Opcode::ShiftRightLogical;
    }
}

bool canHold(Condition condition, Range left, Range right) {
    return assume(condition, left, right);
}

} // namespace

void useRanges(Module& module, Level /*level*/) {
    forEachFunctionWithRanges(module, [](Function& function, const RangeAnalysis& ranges, const auto& walk) {
        std::vector<std::pair<BlockId, BlockId>> certainEdges;
        walk([&](BlockId block, Instruction& instruction) {
            if (instruction.opcode == Opcode::Branch) {
                const Range left = ranges[instruction.operands[0]];
                const Range right = ranges[instruction.operands[1]];
                if (const bool mayHold = canHold(instruction.condition, left, right);
                    !mayHold || !canHold(negated(instruction.condition), left, right)) {
                    certainEdges.emplace_back(block, function[block].successors[mayHold ? 0 : 1]);
                }
            } else if (isArithmetic(instruction.opcode)) {
                cheapen(instruction, ranges);
            }
        });
        for (Block& block : function.blocks) {
            forEachUse(block, [&](Value& value) {
                const Range range = ranges.atDefinition(value);
                value = range.isSingle() ? Value::constant(range.low) : value;
            });
        }
        for (const auto& [from, to] : certainEdges) {
            takeOnly(function[from], to);
        }
        if (!certainEdges.empty()) {
            tidyBlocks(function);
        }
    });
}

} // namespace triad::opt
