#include "program_ranges.hpp"

#include "triad/opt/call_graph.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

using Ranges = std::vector<Range>;

/// A function that calls itself is hoped to keep non-negative what it was given so. Each try drops the hopes that fail.
Ranges rangesThroughRecursion(const Function& function, FunctionId id, Ranges hoped, WordWidth width) {
    for (Range& range : hoped) {
        range = range.isNonNegative() ? Range{0, width.max()} : Range::full(width);
    }
    constexpr int mostTries = 3;
    for (int tries = 0; tries < mostTries && std::ranges::any_of(hoped, &Range::isNonNegative); ++tries) {
        Ranges found = hoped;
        RangeAnalysis ranges(function, width, hoped);
        ranges.walk([&](BlockId block, std::size_t position) {
            const Instruction& call = function[block].instructions[position];
            for (std::size_t index = 0; call.opcode == Opcode::Call && call.callee == id && index < found.size();
                 ++index) {
                found[index] = ranges[call.operands[index]].isNonNegative() ? found[index] : Range::full(width);
            }
        });
        if (std::exchange(hoped, found) == found) {
            return hoped;
        }
    }
    return {};
}

} // namespace

void forEachFunctionWithRanges(Module& module,
                               const std::function<void(Function&, const RangeAnalysis&,
                                                        const std::function<void(const InstructionVisitor&)>&)>& work) {
    const WordWidth width = module.target.width;
    const CallGraph calls(module);
    IdVector<FunctionId, Ranges> arguments(module.functions.size());
    for (auto id = calls.bottomUp().rbegin(); id != calls.bottomUp().rend(); ++id) {
        Function& function = module[*id];
        const bool hasPartner = std::ranges::any_of(
            calls.callees(*id), [&](FunctionId callee) { return callee != *id && calls.shareCycle(*id, callee); });
        const Ranges given = hasPartner ? Ranges() : std::move(arguments[*id]);
        RangeAnalysis ranges(function, width,
                             calls.isRecursive(*id) ? rangesThroughRecursion(function, *id, given, width) : given);
        work(function, ranges, [&](const InstructionVisitor& visit) {
            ranges.walk([&](BlockId block, std::size_t position) {
                Instruction& instruction = function[block].instructions[position];
                if (instruction.opcode == Opcode::Call) {
                    Ranges& passed = arguments[instruction.callee];
                    passed.resize(instruction.operands.size());
                    for (std::size_t index = 0; index < passed.size(); ++index) {
                        passed[index] = passed[index].joined(ranges[instruction.operands[index]]);
                    }
                }
                visit(block, instruction);
            });
        });
    }
}

} // namespace triad::opt
