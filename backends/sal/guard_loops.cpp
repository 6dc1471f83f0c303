// Rotates a loop whose test is against zero, by putting a copy of that test in front of it.
//
//     entry: jump test                            entry: branch lt %k, 0, body, done
//     body:  %k = add %k, %step       becomes     body:  %k = add %k, %step
//     test:  branch lt %k, 0, body, done          test:  branch lt %k, 0, body, done
//
// The copy is at most a byte longer than the jump that it replaces. The test in the loop then always comes right after
// the step, and can use its flags. The function has no phis, so the copy does just what the jump would have led to.
#include "steps.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/loops.hpp"

namespace triad::backends::sal {
namespace {

bool onlyTestsOneFlag(const ir::Block& header) {
    const ir::Instruction& test = header.terminator();
    return header.instructions.size() == 1 && test.opcode == ir::Opcode::Branch && test.operands[1].is(0) &&
           (ir::isEquality(test.condition) || test.condition == ir::Condition::Less ||
            test.condition == ir::Condition::GreaterOrEqual);
}

/// A value that is loaded or moved sets no flags, and then the guard would gain nothing.
bool computesTested(const ir::Block& latch, const ir::Block& header) {
    const ir::Value tested = header.terminator().operands[0];
    const auto last =
        std::find_if(latch.instructions.rbegin(), latch.instructions.rend(), [&](const ir::Instruction& each) {
            return tested.isRegister() && each.results.contains(tested.asRegister());
        });
    return last != latch.instructions.rend() && ir::isArithmetic(last->opcode) && last->opcode != ir::Opcode::Copy;
}

} // namespace

void guardLoops(ir::Function& function) {
    const opt::Structure structure(function);
    bool changed = false;
    for (const opt::LoopId id : structure.loops.ids()) {
        const opt::Loop& loop = structure.loops[id];
        const ir::Block& header = function[loop.header];
        const auto staysInside = [&](ir::BlockId next) { return structure.loops.contains(id, next); };
        if (loop.preheader && onlyTestsOneFlag(header) && computesTested(function[loop.latches[0]], header) &&
            std::ranges::count_if(header.successors, staysInside) == 1 && !header.successors.contains(loop.header)) {
            ir::Block& preheader = function[loop.preheader];
            ir::Instruction guard = header.terminator();
            guard.takeMarkers(preheader.terminator().markers);
            preheader.terminator() = std::move(guard);
            preheader.successors = header.successors;
            changed = true;
        }
    }
    if (changed) {
        opt::tidyBlocks(function);
    }
}

} // namespace triad::backends::sal
