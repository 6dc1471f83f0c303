// Moves what is the same in every round of a loop to before the loop.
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
            std::erase_if(function_[id].instructions, [&](Instruction& instruction) {
                const BlockId home = bestHome(instruction, id);
                std::ranges::for_each(instruction.results, [&](Register result) { homes_[result] = home; });
                if (home != id) {
                    insertBeforeTerminator(function_[home], instruction);
                }
                return home != id;
            });
        }
    }

private:
    /// A load may run earlier, or needlessly, only if it cannot fault and reads nothing that was never written.
    bool canLoadEarly(const Instruction& load, BlockId block, LoopId loop) const {
        const Value base = load.operands[0];
        const Module& module = context_.module;
        const bool isInGlobal =
            base.isGlobal() && fixedOffsetInside(load, module[base.asGlobal()].extent, module.target);
        return (isInGlobal || block == loops_[loop].header) && (memory_.regionsAt(base) & written_[loop]) == 0;
    }

    BlockId bestHome(const Instruction& instruction, BlockId block) const {
        constexpr int mostLevels = 4;
        if (!loops_.loopOf(block) || hasEffect(instruction)) {
            return block;
        }
        BlockId home = block;
        LoopId loop = loops_.loopOf(block);
        for (int level = 0; loop && level < mostLevels; ++level, loop = loops_[loop].parent) {
            const auto changes = [&](Value operand) {
                return operand.isRegister() && homes_[operand.asRegister()] &&
                       loops_.contains(loop, homes_[operand.asRegister()]);
            };
            const BlockId preheader = loops_[loop].preheader;
            if (!preheader || frequencies_[preheader] >= frequencies_[home] ||
                std::ranges::any_of(instruction.operands, changes) ||
                (instruction.opcode == Opcode::Load && !canLoadEarly(instruction, home, loop))) {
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
    IdVector<LoopId, Regions> written_;
    IdVector<Register, BlockId> homes_; ///< absent for a parameter
};

} // namespace

void hoistInvariants(Function& function, const Context& context) {
    if (hasLoops(function)) {
        addPreheaders(function);
        Hoister(function, context).run();
    }
}

} // namespace triad::opt
