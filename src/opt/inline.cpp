// Inlining: puts a copy of a function's body in place of a call.
//
//     %r = call @twice(%x)        becomes     %n = copy %x            the parameter
//                                             %t = add %n, %n         the body, with new registers
//                                             %r = copy %t            the return
//
// The copy does just what the call did, so the only question is whether it pays. Code memory is scarce, so a function
// is inlined in two cases: if this is its only call, or if it calls nothing and is hardly larger than the call. A
// recursive function never is.
//
// Callers are taken first, and the calls in the new code are looked at too. So a chain of single calls is copied
// straight into its outermost caller, and not once for each level.
#include "triad/ir/make.hpp"
#include "triad/opt/call_graph.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/loops.hpp"
#include "triad/opt/passes.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <utility>

namespace triad::opt {
namespace {

using namespace ir;

/// A caller stops growing here: beyond it, saving one call is worth less than it costs to compile and allocate.
constexpr std::size_t largestCaller = 1000;
/// What a leaf that is called in a loop may add at each call, in instructions, when speed counts.
constexpr std::size_t growthInLoop = 4;
/// The slots of an inlined function can no longer share memory with those of other functions.
constexpr std::int64_t mostSlotElements = 8;

/// Where the callee's registers, slots and blocks start among the caller's.
struct Renumbering {
    std::uint32_t firstRegister;
    std::uint32_t firstSlot;
    std::uint32_t firstBlock;
};

void renumber(Block& block, Renumbering numbers) {
    const auto renumberValue = [&](Value& value) {
        if (value.isRegister() || value.isSlot()) {
            value.index += value.isRegister() ? numbers.firstRegister : numbers.firstSlot;
        }
    };
    forEachUse(block, renumberValue);
    for (Phi& phi : block.phis) {
        phi.result.index += numbers.firstRegister;
        for (PhiInput& input : phi.inputs) {
            input.from.index += numbers.firstBlock;
        }
    }
    for (Instruction& instruction : block.instructions) {
        forEachBinding(instruction, [&](Binding& binding) { renumberValue(*binding.value); });
        for (Register& result : instruction.results) {
            result.index += numbers.firstRegister;
        }
    }
    for (BlockId& successor : block.successors) {
        successor.index += numbers.firstBlock;
    }
}

/// The caller's variables cannot change during the call, so each marker in the copy binds them as the call's own did.
/// The library has no markers, so that of the call stands at its calls too.
void placeWithin(Instruction& copied, InlinedCallId inlined, const Marker* ofCall) {
    constexpr std::size_t mostBindings = 128;
    for (Marker& marker : copied.markers) {
        checkInvariant(!marker.within, "callers are taken first, so nothing has been inlined into the callee yet");
        marker.within = inlined;
        if (ofCall != nullptr && !marker.isOfCheck && marker.kind != facts::PointKind::Fault &&
            marker.bindings.size() + ofCall->bindings.size() <= mostBindings) {
            marker.bindings.insert(marker.bindings.end(), ofCall->bindings.begin(), ofCall->bindings.end());
        }
    }
    if (ofCall != nullptr && !copied.span && (copied.opcode == Opcode::Call || copied.opcode == Opcode::Trap)) {
        copied.markers.push_back(*ofCall);
    }
}

class Inliner {
public:
    Inliner(Module& module, Level level)
        : module_(module), level_(level), calls_(module), hasLostItsOnlyCall_(module.functions.size()) {
        for (const Function& function : module.functions) {
            sizes_.add(countInstructions(function));
        }
    }

    void run() {
        for (auto id = calls_.bottomUp().rbegin(); id != calls_.bottomUp().rend(); ++id) {
            if (!hasLostItsOnlyCall_[*id] && !calls_.callees(*id).empty()) {
                inlineInto(*id);
            }
        }
    }

private:
    /// Whether this is the only call that the entry function makes, as that of `main` usually is.
    bool isOnlyCallOfEntry(FunctionId caller, const Instruction& call) const {
        return caller == module_.entry && calls_.callees(caller).size() == 1 &&
               calls_.callees(caller)[0] == call.callee;
    }

    /// The slots of a recursive caller, or of one under a handler, would take room on the stack.
    bool slotsWouldCostMemory(FunctionId caller, const Instruction& call) const {
        std::int64_t elementCount = 0;
        for (const Slot& slot : module_[call.callee].slots) {
            elementCount += slot.extent.elementCount;
        }
        if (calls_.isRecursive(caller) || calls_.runsInHandler(caller)) {
            return elementCount > 0;
        }
        return elementCount > mostSlotElements && !isOnlyCallOfEntry(caller, call);
    }

    bool isWorthIt(FunctionId caller, const Instruction& call, bool isInLoop) const {
        if (calls_.isRecursive(call.callee) || slotsWouldCostMemory(caller, call)) {
            return false;
        }
        if (calls_.callCount(call.callee) == 1) {
            return isOnlyCallOfEntry(caller, call) || sizes_[caller] + sizes_[call.callee] <= largestCaller;
        }
        // The call, the return, and a move for about half of the values that they pass.
        const std::size_t sizeOfCall = 2 + (call.operands.size() + call.results.size()) / 2;
        return calls_.callees(call.callee).empty() &&
               sizes_[call.callee] <= sizeOfCall + (isInLoop && level_ == Level::Speed ? growthInLoop : 0);
    }

    void inlineInto(FunctionId id) {
        Function& caller = module_[id];
        const std::size_t blockCount = caller.blocks.size();
        isInLoop_ = {};
        recordLoops(caller, false);
        for (std::size_t index = 0; index < caller.blocks.size(); ++index) { // which takes in the new blocks too
            inlineInBlock(id, BlockId(index));
        }
        if (caller.blocks.size() != blockCount) {
            buildSsa(caller);
        }
    }

    /// Splits the block at each call that is inlined. Its last piece takes over its successors.
    void inlineInBlock(FunctionId id, BlockId first) {
        Function& caller = module_[id];
        const auto isChosen = [&](const Instruction& each) {
            return each.opcode == Opcode::Call && isWorthIt(id, each, isInLoop_[first]);
        };
        if (std::ranges::none_of(caller[first].instructions, isChosen)) {
            return;
        }
        std::vector<Instruction> instructions = std::exchange(caller[first].instructions, {});
        const SmallVector<BlockId, 2> successors = caller[first].successors;
        BlockId current = first;
        for (Instruction& instruction : instructions) {
            if (isChosen(instruction)) {
                current = inlineCall(id, current, instruction);
            } else {
                caller[current].instructions.push_back(std::move(instruction));
            }
        }
        caller[current].successors = successors;
        for (const BlockId next : successors) {
            renamePredecessor(caller[next], first, current);
        }
    }

    BlockId inlineCall(FunctionId id, BlockId from, const Instruction& call) {
        sizes_[id] += sizes_[call.callee];
        hasLostItsOnlyCall_[call.callee] = calls_.callCount(call.callee) == 1;
        const Function& callee = module_[call.callee];
        // The start-up code's call of `main` has no place in the source. Once `main` is inlined there, the entry
        // function takes its name, so that listings still show `main`.
        const bool takesName = id == module_.entry && !call.span && calls_.callees(id).size() == 1;
        const bool isMarked = !call.markers.empty() && call.markers.back().kind == facts::PointKind::Between;
        const Marker* ofCall = isMarked ? &call.markers.back() : nullptr;
        InlinedCallId inlined = isMarked ? ofCall->within : InlinedCallId();
        if (callee.body && !takesName && module_.marksStatements) {
            inlined = module_.inlinedCalls.add({callee.name, callee.body, call.span, inlined});
            module_[id].inlinedCalls.push_back(inlined);
        }
        const BlockId after = copyBody(module_[id], from, call, inlined, ofCall);
        if (takesName) {
            std::swap(module_[id].name, module_[call.callee].name);
        }
        return after;
    }

    /// Appends, for each block of the function, whether it is in a loop.
    void recordLoops(const Function& function, bool isAllInLoop) {
        const std::optional<Structure> structure =
            !isAllInLoop && hasLoops(function) ? std::optional<Structure>(function) : std::nullopt;
        for (const BlockId block : function.blocks.ids()) {
            isInLoop_.add(isAllInLoop || (structure && structure->loops.loopOf(block)));
        }
    }

    /// Ends `from` with a jump into a copy of the callee, and gives the block where that goes on. Each return defines
    /// the call's results, which SSA construction then sorts out.
    BlockId copyBody(Function& caller, BlockId from, const Instruction& call, InlinedCallId inlined,
                     const Marker* ofCall) {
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
        caller[from].terminator().markers = call.markers;
        caller[from].successors = {BlockId(firstBlock)};

        for (Block block : callee.blocks) {
            renumber(block, {firstRegister, firstSlot, firstBlock});
            for (Instruction& instruction : block.instructions) {
                placeWithin(instruction, inlined, ofCall);
                instruction.span = instruction.span ? instruction.span : call.span; // a run-time routine has none
            }
            if (block.terminator().opcode == Opcode::Return) {
                const Instruction leaving = std::exchange(block.terminator(), makeJump(block.terminator().span));
                for (std::size_t index = 0; index < call.results.size(); ++index) {
                    insertBeforeTerminator(block, makeCopy(call.results[index], leaving.operands[index], leaving.span));
                }
                block.terminator().markers = leaving.markers;
                block.successors = {after};
            }
            caller.blocks.add(std::move(block));
        }
        recordLoops(callee, isInLoop_[from]);
        isInLoop_.add(isInLoop_[from]);
        return caller.newBlock();
    }

    Module& module_;
    Level level_;
    CallGraph calls_;
    IdVector<FunctionId, std::size_t> sizes_;
    IdVector<FunctionId, bool> hasLostItsOnlyCall_;
    IdVector<BlockId, bool> isInLoop_;
};

} // namespace

void inlineCalls(Module& module, Level level) {
    Inliner(module, level).run();
    removeUnused(module, level);
}

} // namespace triad::opt
