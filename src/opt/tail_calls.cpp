// Tail-recursion elimination: a function's call of itself, whose result it only returns, becomes a jump to its start.
//
//     func @gcd(%a, %b)                       start: %a = phi entry: %a0, more: %b
//     more: %r = call @gcd(%b, %m)   becomes         %b = phi entry: %b0, more: %m
//           return %r                         more:  jump start
//
// Nothing of the caller is needed after such a call, so the callee can reuse its registers. A function with slots is
// left alone, since the callee may have been given the address of one.
//
// Recursion without end should still overflow the stack, and not spin. So a function that could then never return is
// left alone too, and so is every function in a language that promises the overflow.
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

/// Whether a block ends by calling the function itself and returning what that gives. The return may stand alone in a
/// successor, and take its values through phis.
bool endsInTailCall(const Function& function, FunctionId id, BlockId blockId) {
    const Block& block = function[blockId];
    if (block.instructions.size() < 2) {
        return false;
    }
    const Instruction& call = block.instructions[block.instructions.size() - 2];
    const bool jumps = block.terminator().opcode == Opcode::Jump;
    const Block& exit = jumps ? function[block.successors[0]] : block;
    const bool returnsAtOnce = exit.terminator().opcode == Opcode::Return && (!jumps || exit.instructions.size() == 1);
    if (call.opcode != Opcode::Call || call.callee != id || !returnsAtOnce) {
        return false;
    }
    const auto comingFromBlock = [&](Value returned) {
        for (const Phi& phi : exit.phis) {
            if (jumps && Value(phi.result) == returned) {
                return phi.inputFrom(blockId);
            }
        }
        return returned;
    };
    return std::ranges::equal(exit.terminator().operands, call.results, [&](Value returned, Register result) {
        return comingFromBlock(returned) == Value(result);
    });
}

/// Nothing may jump to the entry block, so its code moves to a new one, which has a phi for each parameter.
void makeLoop(Function& function, const std::vector<BlockId>& tails) {
    const BlockId start = function.blocks.add(std::move(function[entryBlock]));
    function[entryBlock] = {{}, {makeJump(function.span)}, {start}};
    for (const BlockId next : function[start].successors) {
        renamePredecessor(function[next], entryBlock, start);
    }
    for (Register& parameter : function.parameters) {
        const Register inside = std::exchange(parameter, function.newRegister());
        function[start].phis.push_back({inside, {{entryBlock, parameter}}});
    }
    for (const BlockId tail : tails) {
        Block& block = function[tail];
        block.instructions.pop_back(); // which leaves the call last, to be turned into the jump
        for (std::size_t index = 0; index < function.parameters.size(); ++index) {
            function[start].phis[index].inputs.push_back({tail, block.terminator().operands[index]});
        }
        takeOnly(block, start);
    }
    tidyBlocks(function);
}

} // namespace

void loopTailCalls(Module& module, Level /*level*/) {
    if (module.keepsRecursion) {
        return;
    }
    for (const FunctionId id : module.functions.ids()) {
        Function& function = module[id];
        std::vector<BlockId> tails;
        for (const BlockId block : function.blocks.ids()) {
            if (endsInTailCall(function, id, block)) {
                tails.push_back(block);
            }
        }
        // A tail call in the entry block always runs. That recursion never ends, and is left to overflow the stack.
        if (tails.empty() || !function.slots.empty() || tails[0] == entryBlock) {
            continue;
        }
        Function looping = function;
        makeLoop(looping, tails);
        if (hasInstruction(looping, [](const Instruction& each) { return each.opcode == Opcode::Return; })) {
            function = std::move(looping);
        }
    }
}

} // namespace triad::opt
