// Puts a function's body in place of a call: if that is its only call, or if it is a leaf that is hardly larger than
// the call. Callers go first, and take in what the new code calls as well, so no body is moved twice.
#include "triad/ir/make.hpp"
#include "triad/opt/call_graph.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/loops.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

/// A caller stops growing here: beyond it, saving one call is worth less than it costs to compile and allocate.
constexpr std::size_t largestCaller = 1000;
/// What a leaf that is called in a loop may add at each call, in instructions, when speed counts.
constexpr std::size_t growthInLoop = 4;
/// Slots that are taken in can no longer share memory with those of other functions.
constexpr std::int64_t mostSlotElements = 8;

class Inliner {
public:
    Inliner(Module& module, Level level)
        : module_(module), level_(level), calls_(module), isTakenIn_(module.functions.size()) {
        for (const Function& function : module.functions) {
            sizes_.add(countInstructions(function));
        }
    }

    void run() {
        for (auto id = calls_.bottomUp().rbegin(); id != calls_.bottomUp().rend(); ++id) {
            if (!isTakenIn_[*id] && !calls_.callees(*id).empty()) {
                inlineInto(*id);
            }
        }
    }

private:
    bool isWorthIt(FunctionId caller, const Instruction& call, bool isInLoop) const {
        const Function& callee = module_[call.callee];
        std::int64_t slotElements = 0;
        for (const Slot& slot : callee.slots) {
            slotElements += slot.extent.elementCount;
        }
        const bool isLastCall =
            caller == module_.entry && calls_.callees(caller).size() == 1 && calls_.callees(caller)[0] == call.callee;
        const bool addsToStack = slotElements > 0 && (calls_.isRecursive(caller) || calls_.runsInHandler(caller));
        if (calls_.isRecursive(call.callee) || addsToStack || (slotElements > mostSlotElements && !isLastCall)) {
            return false;
        }
        if (calls_.callCount(call.callee) == 1) {
            return isLastCall || sizes_[caller] + sizes_[call.callee] <= largestCaller;
        }
        const std::size_t sizeOfCall = 2 + (call.operands.size() + call.results.size()) / 2;
        return calls_.callees(call.callee).empty() &&
               sizes_[call.callee] <= sizeOfCall + (isInLoop && level_ == Level::Speed ? growthInLoop : 0);
    }

    void inlineInto(FunctionId id) {
        Function& caller = module_[id];
        const std::size_t blockCount = caller.blocks.size();
        isInLoop_ = {};
        noteLoops(caller, false);
        for (std::size_t index = 0; index < caller.blocks.size(); ++index) {
            const BlockId first(index);
            const auto isChosen = [&](const Instruction& each) {
                return each.opcode == Opcode::Call && isWorthIt(id, each, isInLoop_[first]);
            };
            if (std::ranges::none_of(caller[first].instructions, isChosen)) {
                continue;
            }
            std::vector<Instruction> instructions = std::exchange(caller[first].instructions, {});
            const SmallVector<BlockId, 2> successors = caller[first].successors;
            BlockId current = first;
            for (Instruction& instruction : instructions) {
                if (isChosen(instruction)) {
                    sizes_[id] += sizes_[instruction.callee];
                    isTakenIn_[instruction.callee] = calls_.callCount(instruction.callee) == 1;
                    current = splice(caller, current, instruction);
                    if (id == module_.entry && !instruction.span && calls_.callees(id).size() == 1) {
                        std::swap(caller.name, module_[instruction.callee].name); // people will look for `main`
                    }
                } else {
                    caller[current].instructions.push_back(std::move(instruction));
                }
            }
            caller[current].successors = successors;
            for (const BlockId next : successors) {
                renamePredecessor(caller[next], first, current);
            }
        }
        if (caller.blocks.size() != blockCount) {
            buildSsa(caller);
        }
    }

    void noteLoops(const Function& function, bool isAllInLoop) {
        const std::optional<Structure> structure =
            !isAllInLoop && hasLoops(function) ? std::optional<Structure>(function) : std::nullopt;
        for (const BlockId block : function.blocks.ids()) {
            isInLoop_.add(isAllInLoop || (structure && structure->loops.loopOf(block)));
        }
    }

    /// Ends `from` with a jump into a copy of the callee, and gives the block where that goes on. Each return defines
    /// the call's results, which SSA construction then sorts out.
    BlockId splice(Function& caller, BlockId from, const Instruction& call) {
        const Function& callee = module_[call.callee];
        const auto firstBlock = static_cast<std::uint32_t>(caller.blocks.size());
        const auto firstSlot = static_cast<std::uint32_t>(caller.slots.size());
        const std::uint32_t firstRegister =
            std::exchange(caller.registerCount, caller.registerCount + callee.registerCount);
        const BlockId after(firstBlock + callee.blocks.size());
        std::ranges::for_each(callee.slots, [&](const Slot& slot) { caller.slots.add(slot); });

        for (std::size_t index = 0; index < callee.parameters.size(); ++index) {
            caller[from].instructions.push_back(
                makeCopy(Register(firstRegister + callee.parameters[index].index), call.operands[index], call.span));
        }
        caller[from].instructions.push_back(makeJump(call.span));
        caller[from].successors = {BlockId(firstBlock)};

        for (Block block : callee.blocks) {
            forEachUse(block, [&](Value& value) {
                value.index += value.isRegister() ? firstRegister : value.isSlot() ? firstSlot : 0;
            });
            for (Phi& phi : block.phis) {
                phi.result.index += firstRegister;
                std::ranges::for_each(phi.inputs, [&](PhiInput& input) { input.from.index += firstBlock; });
            }
            for (Instruction& instruction : block.instructions) {
                std::ranges::for_each(instruction.results, [&](Register& result) { result.index += firstRegister; });
                instruction.span = instruction.span ? instruction.span : call.span;
            }
            std::ranges::for_each(block.successors, [&](BlockId& next) { next.index += firstBlock; });
            if (block.terminator().opcode == Opcode::Return) {
                const Instruction leaving = std::exchange(block.terminator(), makeJump(block.terminator().span));
                for (std::size_t index = 0; index < call.results.size(); ++index) {
                    insertBeforeTerminator(block, makeCopy(call.results[index], leaving.operands[index], leaving.span));
                }
                block.successors = {after};
            }
            caller.blocks.add(std::move(block));
        }
        noteLoops(callee, isInLoop_[from]);
        isInLoop_.add(isInLoop_[from]);
        return caller.newBlock();
    }

    Module& module_;
    Level level_;
    CallGraph calls_;
    IdVector<FunctionId, std::size_t> sizes_;
    IdVector<FunctionId, bool> isTakenIn_;
    IdVector<BlockId, bool> isInLoop_;
};

} // namespace

void inlineCalls(Module& module, Level level) {
    Inliner(module, level).run();
    removeUnused(module, level);
}

} // namespace triad::opt
