// Turns a function's last call of itself into a jump back to its start. A function that can only ever call itself is
// left alone, so that it still ends in a stack overflow; so is every function of a program that promises one.
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

bool endsInTailCall(const Function& function, FunctionId id, BlockId blockId) {
    const Block& block = function[blockId];
    if (block.instructions.size() < 2) {
        return false;
    }
    const Instruction& call = block.instructions.end()[-2];
    const Block& last = block.terminator().opcode == Opcode::Jump ? function[block.successors[0]] : block;
    if (call.opcode != Opcode::Call || call.callee != id || last.terminator().opcode != Opcode::Return ||
        (&last != &block && last.instructions.size() > 1)) {
        return false;
    }
    return std::ranges::equal(last.terminator().operands, call.results, [&](Value returned, Register result) {
        const auto phi = std::ranges::find_if(
            last.phis, [&](const Phi& each) { return &last != &block && Value(each.result) == returned; });
        return (phi != last.phis.end() ? phi->inputFrom(blockId) : returned) == Value(result);
    });
}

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
        block.instructions.pop_back();
        for (std::size_t index = 0; index < function.parameters.size(); ++index) {
            function[start].phis[index].inputs.push_back({tail, block.terminator().operands[index]});
        }
        takeOnly(block, start);
    }
    tidyBlocks(function);
}

} // namespace

void loopTailCalls(Module& module, Level /*level*/) {
    for (const FunctionId id : module.keepsRecursion ? IdRange<FunctionId>{0} : module.functions.ids()) {
        Function& function = module[id];
        std::vector<BlockId> tails;
        for (const BlockId block : function.blocks.ids()) {
            if (endsInTailCall(function, id, block)) {
                tails.push_back(block);
            }
        }
        // A callee may be given the address of a slot, which a loop would reuse.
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
