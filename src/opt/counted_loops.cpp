#include "counted_loops.hpp"

#include "induction_variables.hpp"
#include "triad/ir/semantics.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

bool isLeftOnlyFrom(BlockId latch, const Function& function, const LoopForest& loops, LoopId loop) {
    const auto isInside = [&](BlockId block) { return loops.contains(loop, block); };
    return std::ranges::all_of(loops.blocks(loop), [&](BlockId block) {
        return std::ranges::all_of(function[block].successors, isInside) == (block != latch);
    });
}

} // namespace

std::optional<CountedLoop> findCountedLoop(const Function& function, const LoopForest& loops, LoopId loop,
                                           const Definitions& definitions, WordWidth width) {
    if (!loops[loop].preheader || loops[loop].latches.size() != 1) {
        return std::nullopt;
    }
    const BlockId header = loops[loop].header;
    const BlockId latch = loops[loop].latches[0];
    const Instruction& test = function[latch].terminator();
    if (test.opcode != Opcode::Branch || !test.operands[1].isConstant()) {
        return std::nullopt;
    }
    const Instruction* sum = definitions.withConstant(test.operands[0], Opcode::Add);
    const auto counter = std::ranges::find_if(function[header].phis, [&](const Phi& phi) {
        return sum != nullptr && sum->operands[0] == Value(phi.result) && phi.inputFrom(latch) == test.operands[0];
    });
    if (sum == nullptr || counter == function[header].phis.end() ||
        !counter->inputFrom(loops[loop].preheader).isConstant() || !isLeftOnlyFrom(latch, function, loops, loop)) {
        return std::nullopt;
    }
    const Word start = counter->inputFrom(loops[loop].preheader).number;
    const Word step = sum->operands[1].number;
    const bool staysIfTrue = function[latch].successors[0] == header;
    const Condition goesOn = staysIfTrue ? test.condition : negated(test.condition);
    if (step == 0 || !holds(goesOn, start, test.operands[1].number)) {
        return std::nullopt;
    }
    const std::optional<Word> last = findFinalValue(start, step, goesOn, test.operands[1].number, width);
    if (!last) {
        return std::nullopt;
    }
    const std::uint64_t distance =
        width.toUnsigned(step > 0 ? width.subtract(*last, start) : width.subtract(start, *last));
    const std::uint64_t stride = width.toUnsigned(step > 0 ? step : width.negate(step));
    return CountedLoop{counter->result,   start, step,
                       distance / stride, latch, function[latch].successors[staysIfTrue ? 1 : 0]};
}

} // namespace triad::opt
