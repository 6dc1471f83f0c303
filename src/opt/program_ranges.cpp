// Interprocedural range propagation. Callers are analysed before their callees, so the range of a parameter is the join
// of the arguments of all its calls.
//
//     call @f(3), call @f(7)          so f's parameter is in [3, 7]
//
// The program is whole and has no indirect calls, so there are no others. In recursion, though, not every caller can
// come first. The parameters of functions that call one another can hold anything. For a function that only calls
// itself, the analysis tries to prove that they are not negative.
#include "program_ranges.hpp"

#include "triad/ir/internal/prefetch.hpp"
#include "triad/opt/call_graph.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

using Ranges = std::vector<Range>;

/// Calls `visit(position, range)` for each argument of a call that the walk is at.
template <class Visit>
void forEachArgument(const Instruction& call, const RangeAnalysis& ranges, Visit visit) {
    for (std::size_t position = 0; position < call.operands.size(); ++position) {
        visit(position, ranges[call.operands[position]]);
    }
}

/// A proof by induction. It assumes that the parameters which other functions pass as non-negative always are, and
/// checks that the function's calls of itself keep them so. One that fails is dropped, and the rest are tried again.
Ranges rangesThroughRecursion(const Function& function, FunctionId id, Ranges assumed, WordWidth width) {
    for (Range& range : assumed) {
        range = range.isNonNegative() ? Range{0, width.max()} : Range::full(width);
    }
    constexpr int mostTries = 3;
    for (int tries = 0; tries < mostTries && std::ranges::any_of(assumed, &Range::isNonNegative); ++tries) {
        Ranges kept = assumed;
        RangeAnalysis ranges(function, width, assumed);
        ranges.walk([&](BlockId block, std::size_t index) {
            const Instruction& call = function[block].instructions[index];
            if (call.opcode == Opcode::Call && call.callee == id) {
                forEachArgument(call, ranges, [&](std::size_t position, Range argument) {
                    kept[position] = argument.isNonNegative() ? kept[position] : Range::full(width);
                });
            }
        });
        if (kept == assumed) {
            return assumed;
        }
        assumed = std::move(kept);
    }
    return {}; // nothing is known
}

/// Calls `work` for the functions that are wanted, and only walks their callers.
void analyseProgram(Module& module, const IdVector<FunctionId, bool>& isWanted, const WorkOnFunction& work) {
    const WordWidth width = module.target.width;
    const CallGraph calls(module);
    const IdVector<FunctionId, bool> isAnalysed = calls.withCallers(isWanted);
    IdVector<FunctionId, Ranges> arguments(module.functions.size());
    for (auto id = calls.bottomUp().rbegin(); id != calls.bottomUp().rend(); ++id) {
        if (!isAnalysed[*id]) {
            continue;
        }
        Function& function = module[*id];
        prefetch(function);
        const bool isMutuallyRecursive = std::ranges::any_of(
            calls.callees(*id), [&](FunctionId callee) { return callee != *id && calls.shareCycle(*id, callee); });
        const Ranges given = isMutuallyRecursive ? Ranges() : std::move(arguments[*id]);
        RangeAnalysis ranges(function, module,
                             calls.isRecursive(*id) ? rangesThroughRecursion(function, *id, given, width) : given);
        const Walk walk = [&](const InstructionVisitor& visit) {
            ranges.walk([&](BlockId block, std::size_t position) {
                Instruction& instruction = function[block].instructions[position];
                if (instruction.opcode == Opcode::Call) {
                    Ranges& passed = arguments[instruction.callee];
                    passed.resize(instruction.operands.size());
                    forEachArgument(instruction, ranges, [&](std::size_t index, Range argument) {
                        passed[index] = passed[index].joined(argument);
                    });
                }
                visit(block, instruction);
            });
        };
        if (isWanted[*id]) {
            work(function, ranges, walk);
        } else {
            walk([](BlockId /*block*/, Instruction& /*instruction*/) {});
        }
    }
}

} // namespace

void forEachFunctionWithRanges(Module& module, const WorkOnFunction& work) {
    analyseProgram(module, IdVector<FunctionId, bool>(module.functions.size(), true), work);
}

void forEachFunctionWithRanges(Module& module, const std::function<bool(const Function&)>& isWanted,
                               const WorkOnFunction& work) {
    IdVector<FunctionId, bool> wanted;
    for (const Function& function : module.functions) {
        wanted.add(isWanted(function));
    }
    if (std::ranges::count(wanted, true) > 0) {
        analyseProgram(module, wanted, work);
    }
}

} // namespace triad::opt
