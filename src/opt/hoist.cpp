// Loop-invariant code motion: moves what is the same in every round of a loop into the loop's preheader.
//
//     before: jump loop                   before: %t = mul %n, 10
//     loop:   %t = mul %n, 10     becomes         jump loop
//             ...                         loop:   ...
//
// An instruction is invariant if all its operands are defined outside the loop. It then runs even if its own block
// would not have, so only one without any effect may move. A load moves only if the loop cannot write what it reads.
//
// The blocks are taken in reverse postorder, so a whole chain of invariants moves in one run. An instruction stays
// where it is if that is expected to run less often than the preheader.
#include "fixed_offset.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/frequency.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

class Hoister {
public:
    Hoister(Function& function, const Context& context)
        : function_(function), context_(context), structure_(function), loops_(structure_.loops),
          frequencies_(estimateFrequencies(function, structure_)), memory_(context.module, context.memory, function),
          written_(loops_.size()), homes_(function.registerCount) {
        for (const LoopId loop : loops_.ids()) {
            for (const BlockId block : loops_.ownBlocks(loop)) {
                written_[loop] |= memory_.writtenBy(function[block]);
            }
            if (const LoopId parent = loops_[loop].parent) {
                written_[parent] |= written_[loop];
            }
        }
    }

    void run() {
        for (const BlockId id : structure_.flow.order()) {
            for (const Phi& phi : function_[id].phis) {
                homes_[phi.result] = id;
            }
            function_[id].eraseIf([&](Instruction& instruction) {
                const BlockId home = bestHome(instruction, id);
                std::ranges::for_each(instruction.results, [&](Register result) { homes_[result] = home; });
                if (home != id) {
                    Instruction hoisted = instruction;
                    hoisted.markers.clear(); // they stay in the loop
                    insertBeforeTerminator(function_[home], std::move(hoisted));
                }
                return home != id;
            });
        }
    }

private:
    /// A load must not come to read memory that the program would never have touched. A fixed place in a global is
    /// always there to be read, and what is in the header runs whenever the loop is entered.
    bool canLoadEarly(const Instruction& load, BlockId block, LoopId loop) const {
        const Value base = load.operands[0];
        const Module& module = context_.module;
        const bool isInGlobal =
            base.isGlobal() && fixedOffsetInside(load, module[base.asGlobal()].extent, module.target);
        return (isInGlobal || block == loops_[loop].header) && (memory_.regionsAt(base) & written_[loop]) == 0;
    }

    bool canLeave(const Instruction& instruction, BlockId block, LoopId loop) const {
        const auto isDefinedInLoop = [&](Value operand) {
            return operand.isRegister() && homes_[operand.asRegister()] &&
                   loops_.contains(loop, homes_[operand.asRegister()]);
        };
        return std::ranges::none_of(instruction.operands, isDefinedInLoop) &&
               (instruction.opcode != Opcode::Load || canLoadEarly(instruction, block, loop));
    }

    /// The preheader of the outermost loop that an instruction can and should leave; or else its own block.
    BlockId bestHome(const Instruction& instruction, BlockId block) const {
        constexpr int mostLevels = 4; // which keeps the time linear
        if (!loops_.loopOf(block) || hasEffect(instruction)) {
            return block;
        }
        BlockId home = block;
        LoopId loop = loops_.loopOf(block);
        for (int level = 0; loop && level < mostLevels; ++level, loop = loops_[loop].parent) {
            const BlockId preheader = loops_[loop].preheader;
            const bool pays = preheader && frequencies_[preheader] < frequencies_[home];
            if (!pays || !canLeave(instruction, home, loop)) {
                break;
            }
            home = preheader;
        }
        return home;
    }

    Function& function_;
    const Context& context_;
    Structure structure_;
    const LoopForest& loops_;
    Frequencies frequencies_;
    FunctionMemory memory_;
    IdVector<LoopId, Regions> written_; ///< by each loop, with the loops inside it
    IdVector<Register, BlockId> homes_; ///< the block that now defines each register; none for a parameter
};

} // namespace

void hoistInvariants(Function& function, const Context& context) {
    if (hasLoops(function)) {
        addPreheaders(function);
        Hoister(function, context).run();
    }
}

} // namespace triad::opt
