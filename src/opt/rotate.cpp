// Loop rotation, also called loop inversion: turns a `while` loop into a `do ... while`.
//
//     i = 0;                              i = 0;
//     while (i < 10) { ... }   becomes    do { ... } while (i < 10);
//
// It is done only where constants show that the first round is sure to run, so no copy of the test is needed: the way
// into the loop simply skips it. The body then runs whenever the loop is entered, which lets the later passes hoist
// from it. Any other loop is left to the block placement, which enters it by one jump to a test at the bottom.
#include "triad/ir/make.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/internal/markers.hpp"
#include "triad/opt/loops.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

/// The block that the header's test leads to on entry, if the header is nothing but a test with a certain outcome.
BlockId firstSuccessor(const Block& header, BlockId preheader) {
    const Instruction& test = header.terminator();
    if (header.instructions.size() > 1 || test.opcode != Opcode::Branch) {
        return {};
    }
    Operands operands = test.operands;
    for (const Phi& phi : header.phis) {
        for (std::size_t side = 0; side < operands.size(); ++side) {
            operands[side] = test.operands[side] == Value(phi.result) ? phi.inputFrom(preheader) : operands[side];
        }
    }
    if (!operands[0].isConstant() || !operands[1].isConstant()) {
        return {};
    }
    return header.successors[holds(test.condition, operands[0].number, operands[1].number) ? 0 : 1];
}

/// Returns whether it rotated the loop, which leaves the function out of SSA form.
bool rotate(Function& function, const Structure& structure, LoopId loop) {
    const BlockId preheader = structure.loops[loop].preheader;
    const Block& header = function[structure.loops[loop].header];
    const BlockId body = preheader ? firstSuccessor(header, preheader) : BlockId();
    const auto staysInside = [&](BlockId next) { return structure.loops.contains(loop, next); };
    if (!body || !staysInside(body)) {
        return false;
    }
    const bool isExitTest = !std::ranges::all_of(header.successors, staysInside);
    const bool canBecomeHeader = structure.flow.predecessors(body).size() == 1 && function[body].phis.empty();
    if (!isExitTest || !canBecomeHeader) {
        return false;
    }
    // The preheader's own markers come before the copies, and those of the skipped test after them.
    std::vector<Marker> earlier =
        std::exchange(function[preheader].terminator().markers, markersOnTheWay(header, body));
    const std::size_t firstAdded = function[preheader].instructions.size() - 1;
    // The preheader now defines the header's phis a second time, which SSA construction sorts out afterwards.
    for (const Phi& phi : header.phis) {
        insertBeforeTerminator(function[preheader],
                               makeCopy(phi.result, phi.inputFrom(preheader), header.terminator().span));
    }
    function[preheader].instructions[firstAdded].takeMarkers(earlier);
    function[preheader].successors = {body};
    return true;
}

} // namespace

void rotateLoops(Function& function, const Context& /*context*/) {
    if (!hasLoops(function)) {
        return;
    }
    addPreheaders(function);
    const Structure structure(function);
    bool changed = false;
    for (const LoopId loop : structure.loops.ids()) {
        changed = rotate(function, structure, loop) || changed;
    }
    if (changed) {
        buildSsa(function);
    }
}

} // namespace triad::opt
