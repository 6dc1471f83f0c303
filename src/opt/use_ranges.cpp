// Value-range propagation: simplifies the code by what the range analysis (ranges.cpp) has proved.
//
//     branch ult %i, 10, ok, fault    becomes     jump ok             if %i is in [0, 9]
//     %q = div %i, 4                  becomes     %q = shr %i, 2      if %i is not negative
//     %r = rem %i, 10                 becomes     %r = copy %i        if %i is in [0, 9]
//
// A register that can have only one value is replaced by that constant. Each change gives the same result for every
// value in the range, and no value outside it can occur.
#include "program_ranges.hpp"
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <bit>

namespace triad::opt {
namespace {

using namespace ir;

void simplifyOperation(Instruction& instruction, const RangeAnalysis& ranges) {
    const Value value = instruction.operands[0];
    const Range left = ranges[value];
    const Range right = ranges[instruction.operands.back()];
    const auto become = [&](Opcode opcode, Word constant) {
        instruction.replaceBy(
            makeBinary(opcode, instruction.result(), value, Value::constant(constant), instruction.span));
    };
    if (!left.isNonNegative()) {
        return;
    }
    const auto bits = static_cast<std::uint64_t>(right.low);
    const bool isPowerOfTwo = right.isSingle() && right.low > 0 && std::has_single_bit(bits);
    const bool masksNothing =
        right.isSingle() &&
        std::countr_one(bits) >= static_cast<int>(std::bit_width(static_cast<std::uint64_t>(left.high)));
    if ((instruction.opcode == Opcode::Remainder && left.high < right.low) ||
        (instruction.opcode == Opcode::And && masksNothing)) {
        instruction.replaceBy(makeCopy(instruction.result(), value, instruction.span));
    } else if (instruction.opcode == Opcode::Divide && isPowerOfTwo) {
        become(Opcode::ShiftRightLogical, std::countr_zero(bits));
    } else if (instruction.opcode == Opcode::Remainder && isPowerOfTwo) {
        become(Opcode::And, right.low - 1);
    } else if (instruction.opcode == Opcode::ShiftRightArithmetic) {
        instruction.opcode = Opcode::ShiftRightLogical;
    }
}

/// The successor that a branch is sure to go to, if there is one.
BlockId certainSuccessor(const Block& block, const RangeAnalysis& ranges) {
    const Instruction& branch = block.terminator();
    const Range left = ranges[branch.operands[0]];
    const Range right = ranges[branch.operands[1]];
    if (!canHold(branch.condition, left, right)) {
        return block.successors[1];
    }
    return canHold(negated(branch.condition), left, right) ? BlockId() : block.successors[0];
}

void replaceConstants(Function& function, const RangeAnalysis& ranges) {
    Replacements replacements(function);
    for (Block& block : function.blocks) {
        forEachUse(block, [&](Value value) {
            if (const Range range = ranges.atDefinition(value); value.isRegister() && range.isSingle()) {
                replacements.replace(value.asRegister(), Value::constant(range.low));
            }
        });
    }
    replacements.applyTo(function);
}

} // namespace

void useRanges(Module& module, Level /*level*/) {
    forEachFunctionWithRanges(module, [](Function& function, const RangeAnalysis& ranges, const auto& walk) {
        // The edges have to stay as they are until the walk is over.
        std::vector<std::pair<BlockId, BlockId>> certainEdges;
        walk([&](BlockId block, Instruction& instruction) {
            if (isArithmetic(instruction.opcode)) {
                simplifyOperation(instruction, ranges);
            } else if (instruction.opcode == Opcode::Branch) {
                if (const BlockId successor = certainSuccessor(function[block], ranges)) {
                    certainEdges.emplace_back(block, successor);
                }
            }
        });
        replaceConstants(function, ranges);
        for (const auto& [from, to] : certainEdges) {
            takeOnly(function[from], to);
        }
        if (!certainEdges.empty()) {
            tidyBlocks(function);
        }
    });
}

} // namespace triad::opt
