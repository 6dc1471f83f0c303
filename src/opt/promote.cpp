// Register promotion: keeps in registers what the source keeps in memory.
//
//     loop: %a = load @sum, 0                     %s = load @sum, 0
//           %b = add %a, %i       becomes   loop: %s = add %s, %i
//           store @sum, 0, %b               exit: store @sum, 0, %s
//
// A small slot leaves memory for good, with a register for each word or byte (this is also called scalar replacement).
// A global scalar leaves it for the length of a loop; or in the entry function for the whole run, if it can.
//
// Nothing else may see the variable meanwhile. So its address must not escape, no access to it may be volatile, and no
// call in the loop may touch it. A global is stored again on each way out, and so is right when the program halts.
//
// The loads and stores simply become copies, and SSA construction does the rest.
#include "fixed_offset.hpp"
#include "triad/ir/internal/escape_analysis.hpp"
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/loops.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace triad::opt {
namespace {

using namespace ir;

constexpr std::int64_t largestPromotedSlot = 8;
// Each global costs a store at each exit, so both are bounded.
constexpr std::size_t mostGlobals = 32;
constexpr std::size_t mostExits = 8;
constexpr std::uint32_t deepestLoop = 4;

struct Promotion {
    Register holder;
    bool isWritten = false;
    bool isByte = false;
};
/// By the address of the word or byte.
using Promotions = std::map<Value, Promotion>;

/// Every access to a promoted word has 0 as its offset operand (see fixed_offset.hpp), so its base alone names the
/// word.
void replaceAccesses(Block& block, Promotions& promotions) {
    for (Instruction& access : block.instructions) {
        const auto found = access.accessesMemory() ? promotions.find(access.operands[0]) : promotions.end();
        if (found != promotions.end() && access.opcode == Opcode::Load) {
            access.replaceBy(makeCopy(access.result(), found->second.holder, access.span));
        } else if (found != promotions.end()) {
            const Register holder = found->second.holder;
            access.replaceBy(
                access.isByte ? makeBinary(Opcode::And, holder, access.operands[2], Value::constant(0xFF), access.span)
                              : makeCopy(holder, access.operands[2], access.span));
            found->second.isWritten = true;
        }
    }
}

/// A variable that was bound to the address of a promoted slot is bound to the registers instead.
void bindToRegisters(Marker& marker, const Promotions& promotions) {
    for (const Binding& binding : std::exchange(marker.bindings, {})) {
        const Value address = binding.value.value_or(Value());
        auto piece = binding.part == facts::Part::Address && address.isSlot() && binding.adjustments.empty()
                         ? promotions.lower_bound(address)
                         : promotions.end();
        const auto isInSlot = [&] { return piece != promotions.end() && piece->first.index == address.index; };
        if (!isInSlot()) {
            marker.bindings.push_back(binding);
        }
        for (; isInSlot(); ++piece) {
            marker.bindings.push_back({.local = binding.local,
                                       .offset = static_cast<std::uint32_t>(piece->first.number - address.number),
                                       .part = piece->second.isByte ? facts::Part::Byte : facts::Part::Word,
                                       .value = piece->second.holder});
        }
    }
}

/// Tells the markers of a block that memory is out of date for the globals that are written.
void bindGlobals(Block& block, const Promotions& promotions) {
    for (Instruction& instruction : block.instructions) {
        for (Marker& marker : instruction.markers) {
            for (const auto& [address, promotion] : promotions) {
                if (promotion.isWritten && !marker.isOfCheck && marker.kind != facts::PointKind::Fault) {
                    marker.bindings.push_back({.global = address.asGlobal(), .value = promotion.holder});
                }
            }
        }
    }
}

/// The bytes of a small slot that are accessed as parts of a word, and those that are accessed alone. Bit n is byte n.
struct SlotAccesses {
    std::uint32_t inWords = 0;
    std::uint32_t alone = 0;
    bool areAllSimple = true; ///< plain, and at an aligned place that is known while compiling

    /// A byte that is accessed in both ways, as in a union, would need two registers that agree.
    bool allowRegisters() const { return areAllSimple && (inWords & alone) == 0; }
};

IdVector<SlotId, SlotAccesses> findSlotAccesses(const Function& function, const Target& target) {
    IdVector<SlotId, SlotAccesses> slots(function.slots.size());
    forEachInstruction(function, [&](const Instruction& access) {
        if (!access.accessesMemory() || !access.operands[0].isSlot()) {
            return;
        }
        SlotAccesses& slot = slots[access.operands[0].asSlot()];
        const Extent extent = function.slots[access.operands[0].asSlot()].extent;
        const std::optional<std::int64_t> offset = fixedOffsetInside(access, extent, target);
        const int size = access.isByte ? 1 : target.wordSize;
        if (!offset || *offset % size != 0 || access.access != Access::Plain ||
            extent.elementCount > largestPromotedSlot) {
            slot.areAllSimple = false;
            return;
        }
        (access.isByte ? slot.alone : slot.inWords) |= ((1U << size) - 1) << *offset;
    });
    return slots;
}

class Promoter {
public:
    Promoter(Module& module, const ModuleMemory& memory, FunctionId id)
        : module_(module), memory_(memory), id_(id), function_(module[id]) {}

    void run() {
        const std::uint32_t registerCount = function_.registerCount;
        promoteSlots();
        if (hasInstruction(function_, [&](const Instruction& each) { return isCandidate(each); }) &&
            (id_ == module_.entry || hasLoops(function_))) {
            promoteGlobals();
        }
        if (function_.registerCount != registerCount) {
            buildSsa(function_);
        }
    }

private:
    void promoteSlots() {
        if (function_.slots.empty()) {
            return;
        }
        const IdVector<SlotId, bool> escapes = findEscapingSlots(function_);
        const IdVector<SlotId, SlotAccesses> accesses = findSlotAccesses(function_, module_.target);
        Promotions promotions;
        for (const SlotId id : function_.slots.ids()) {
            const Extent extent = function_.slots[id].extent;
            if (escapes[id] || !accesses[id].allowRegisters() || extent.elementCount > largestPromotedSlot) {
                continue;
            }
            for (Word offset = 0; offset < extent.size(module_.target); ++offset) {
                if (offset % module_.target.wordSize == 0 || (accesses[id].alone >> offset & 1) != 0) {
                    const bool isByte = (accesses[id].inWords >> offset & 1) == 0;
                    promotions[Value::address(id, offset)] = {function_.newRegister(), false, isByte};
                }
            }
        }
        if (!promotions.empty()) {
            std::ranges::for_each(function_.blocks, [&](Block& block) { replaceAccesses(block, promotions); });
            forEachMarker(function_, [&](Marker& marker) { bindToRegisters(marker, promotions); });
        }
    }

    bool isCandidate(const Instruction& access) const {
        const Value base = access.accessesMemory() ? access.operands[0] : Value();
        return base.isGlobal() && module_[base.asGlobal()].extent.elementCount == 1 &&
               memory_.usage(base.asGlobal()).canLiveInRegisters();
    }

    Regions touchedByCalls(std::span<const BlockId> blocks) const {
        Regions touched = 0;
        for (const BlockId block : blocks) {
            for (const Instruction& each : function_[block].instructions) {
                if (each.opcode == Opcode::Call) {
                    touched |= memory_.readBy(each.callee) | memory_.writtenBy(each.callee);
                }
            }
        }
        return touched;
    }

    /// Promotes, throughout the blocks, the globals that no call in them touches. Only an access in a block for which
    /// `isWorthIt` holds gives a reason to. The caller has to load the globals before, and store them after.
    template <class IsWorthIt>
    Promotions promoteIn(std::span<const BlockId> blocks, IsWorthIt isWorthIt) {
        const Regions touched = touchedByCalls(blocks);
        Promotions promotions;
        for (const BlockId block : blocks) {
            for (const Instruction& each : function_[block].instructions) {
                if (!isCandidate(each) || !isWorthIt(block)) {
                    continue;
                }
                const Value address = each.operands[0];
                const bool isUntouched = (ModuleMemory::regionOf(address.asGlobal()) & touched) == 0;
                if (isUntouched && promotions.size() < mostGlobals && !promotions.contains(address)) {
                    promotions[address] = {function_.newRegister()};
                }
            }
        }
        std::ranges::for_each(blocks, [&](BlockId block) { replaceAccesses(function_[block], promotions); });
        std::ranges::for_each(blocks, [&](BlockId block) { bindGlobals(function_[block], promotions); });
        for (const auto& [address, promotion] : promotions) {
            if (promotion.isWritten) {
                module_[address.asGlobal()].mayBeStale = true;
                function_.heldGlobals.push_back(address.asGlobal());
            }
        }
        return promotions;
    }

    void storeBack(const Promotions& promotions, BlockId block) {
        for (const auto& [address, promotion] : promotions) {
            if (promotion.isWritten) {
                insertBeforeTerminator(function_[block],
                                       makeStore(address, {}, promotion.holder, function_[block].terminator().span));
            }
        }
    }

    void promoteGlobals() {
        addPreheaders(function_);
        const Structure structure(function_);
        if (id_ == module_.entry) {
            promoteThroughout(structure);
        }
        // Outer loops come first, so that an inner one is left with only what they could not take.
        for (std::size_t index = structure.loops.size(); index-- > 0;) {
            if (const LoopId loop(index);
                structure.loops[loop].depth <= deepestLoop && structure.loops[loop].preheader) {
                promoteInLoop(structure.loops, loop);
            }
        }
    }

    void promoteThroughout(const Structure& structure) {
        std::vector<BlockId> exits;
        std::ranges::copy_if(structure.flow.order(), std::back_inserter(exits), [&](BlockId block) {
            const Opcode last = function_[block].terminator().opcode;
            return last == Opcode::Return || last == Opcode::Exit;
        });
        if (exits.size() > mostExits) {
            return;
        }
        const Promotions promotions =
            promoteIn(structure.flow.order(), [&](BlockId block) { return structure.loops.loopOf(block); });
        std::vector<Instruction>& start = function_[entryBlock].instructions;
        for (const auto& [address, promotion] : promotions) {
            Global& global = module_[address.asGlobal()];
            // The user may set an exported global before the run, so only a private one starts at its initial value.
            const bool isKnown = global.linkage == Linkage::Private;
            const Value number = Value::constant(global.initial.empty() ? 0 : global.initial[0]);
            const Value initial = global.initialAddresses.empty() ? number : global.initialAddresses[0].address;
            start.insert(start.begin(), isKnown ? makeCopy(promotion.holder, initial, start[0].span)
                                                : makeLoad(promotion.holder, address, {}, start[0].span));
            if (isKnown && promotion.isWritten) {
                global.initial.clear(); // nothing reads it any more
                global.initialAddresses.clear();
            }
        }
        std::ranges::for_each(exits, [&](BlockId block) { storeBack(promotions, block); });
    }

    void promoteInLoop(const LoopForest& loops, LoopId loop) {
        std::vector<std::pair<BlockId, BlockId>> exits;
        std::set<BlockId> faults;
        for (const BlockId block : loops.blocks(loop)) {
            for (const BlockId next : function_[block].successors) {
                // After a fault only a debugger looks at the globals.
                if (!loops.contains(loop, next) && function_[next].instructions[0].opcode == Opcode::Trap) {
                    faults.insert(next);
                } else if (!loops.contains(loop, next)) {
                    exits.emplace_back(block, next);
                }
            }
        }
        if (exits.size() > mostExits) {
            return;
        }
        const Promotions promotions = promoteIn(loops.blocks(loop), [](BlockId /*block*/) { return true; });
        std::ranges::for_each(faults, [&](BlockId block) { bindGlobals(function_[block], promotions); });
        Block& preheader = function_[loops[loop].preheader];
        for (const auto& [address, promotion] : promotions) {
            insertBeforeTerminator(preheader, makeLoad(promotion.holder, address, {}, preheader.terminator().span));
        }
        if (std::ranges::any_of(promotions, [](const auto& entry) { return entry.second.isWritten; })) {
            std::ranges::for_each(
                exits, [&](auto edge) { storeBack(promotions, splitEdge(function_, edge.first, edge.second)); });
        }
    }

    Module& module_;
    const ModuleMemory& memory_;
    FunctionId id_;
    Function& function_;
};

} // namespace

void promoteVariables(Module& module, Level /*level*/) {
    const ModuleMemory memory(module);
    for (const FunctionId id : module.functions.ids()) {
        Promoter(module, memory, id).run();
    }
}

} // namespace triad::opt
