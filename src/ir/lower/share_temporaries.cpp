// Stack colouring: array temporaries that are never in use at the same time share one slot.
//
//     sum(a)        copy a to $0; call @sum($0)              copy a to $0; call @sum($0)
//     sum(b)        copy b to $1; call @sum($1)      =>      copy b to $0; call @sum($0)
//
// Each temporary gets a live interval, and a linear scan hands out the slots, as it would hand out registers.
//
// The interval runs from the first instruction that mentions the temporary to the last, and is then widened to take in
// the whole of any loop that it enters or leaves. That is safe for three reasons. Lowering emits blocks in source
// order, so control goes backwards only at the end of a loop, or by a `goto`, which counts as one and never leads into
// an interval. A loop that holds the whole interval sets the temporary anew in each round. And a temporary's address is
// only ever added to or lent to a call, so no pointer to it survives.
#include "lowering.hpp"

#include <algorithm>
#include <map>
#include <queue>

namespace triad::ir {
namespace {

/// The optimiser can keep an array of up to this many elements in registers, but not if it shares its slot.
constexpr std::int64_t largestUnshared = 8;

/// Instructions are numbered through the whole function, in order. Both ends belong to the interval.
struct Interval {
    std::size_t first = SIZE_MAX;
    std::size_t last = 0;

    bool isEmpty() const { return first > last; }
    bool contains(Interval other) const { return first <= other.first && other.last <= last; }
    void include(Interval other) { *this = {std::min(first, other.first), std::max(last, other.last)}; }
};

/// The loops of freshly lowered code, in which each is one run of instructions.
class LoopNest {
public:
    explicit LoopNest(const Function& function) {
        IdVector<BlockId, Interval> blocks;
        IdVector<BlockId, Interval> loopFrom(function.blocks.size());
        std::size_t position = 0;
        for (const BlockId id : function.blocks.ids()) {
            blocks.add({position, position + function[id].instructions.size() - 1});
            position += function[id].instructions.size();
            for (const BlockId successor : function[id].successors) {
                if (successor <= id) {
                    loopFrom[successor] = {blocks[successor].first, blocks[id].last};
                }
            }
        }
        LoopId current;
        for (const BlockId id : function.blocks.ids()) {
            while (current && loops_[current].extent.last < blocks[id].first) {
                current = loops_[current].parent;
            }
            if (!loopFrom[id].isEmpty()) {
                current = loops_.add({loopFrom[id], current});
            }
            innermostAt_.resize(blocks[id].last + 1, current);
        }
    }

    /// The interval, with every loop that holds one of its ends but not the other.
    Interval widened(Interval interval) const {
        Interval result = interval;
        for (const std::size_t end : {interval.first, interval.last}) {
            for (LoopId loop = innermostAt_[end]; loop && !loops_[loop].extent.contains(interval);
                 loop = loops_[loop].parent) {
                result.include(loops_[loop].extent);
            }
        }
        return result;
    }

private:
    using LoopId = Id<struct LoopNestTag>;
    struct Loop {
        Interval extent;
        LoopId parent;
    };

    IdVector<LoopId, Loop> loops_;
    std::vector<LoopId> innermostAt_; ///< for each instruction
};

/// From the first to the last instruction that uses each slot's address, or an address that is computed from it.
IdVector<SlotId, Interval> findMentions(const Function& function) {
    IdVector<SlotId, Interval> mentions(function.slots.size());
    IdVector<Register, SlotId> pointsInto(function.registerCount);
    std::size_t position = 0;
    forEachInstruction(function, [&](const Instruction& instruction) {
        for (const Value operand : instruction.operands) {
            SlotId slot = operand.isSlot() ? operand.asSlot() : SlotId();
            if (operand.isRegister()) {
                slot = pointsInto[operand.asRegister()];
            }
            if (!slot) {
                continue;
            }
            mentions[slot].include({position, position});
            if (instruction.opcode == Opcode::Add || instruction.opcode == Opcode::Copy) {
                pointsInto[instruction.result()] = slot;
            }
        }
        ++position;
    });
    return mentions;
}

struct LiveTemporary {
    SlotId slot;
    Interval interval;
};

/// The linear scan. Returns for each slot the one whose memory it uses, and enlarges that one where needed.
IdVector<SlotId, SlotId> chooseHosts(Function& function, std::vector<LiveTemporary> temporaries) {
    IdVector<SlotId, SlotId> hosts;
    for (const SlotId slot : function.slots.ids()) {
        hosts.add(slot);
    }
    std::ranges::stable_sort(temporaries, {}, [](const LiveTemporary& each) { return each.interval.first; });

    using Occupancy = std::pair<std::size_t, SlotId>; // until when a host is in use
    std::priority_queue<Occupancy, std::vector<Occupancy>, std::greater<>> occupied;
    std::multimap<std::int64_t, SlotId> freeBySize;
    for (const auto& [slot, interval] : temporaries) {
        for (; !occupied.empty() && occupied.top().first < interval.first; occupied.pop()) {
            const SlotId freed = occupied.top().second;
            freeBySize.emplace(function.slots[freed].extent.elementCount, freed);
        }
        if (!freeBySize.empty()) {
            // Best fit: the smallest host that is large enough, or else the one that has to grow least.
            const std::int64_t size = function.slots[slot].extent.elementCount;
            auto best = freeBySize.lower_bound(size);
            if (best == freeBySize.end()) {
                --best;
            }
            hosts[slot] = best->second;
            function.slots[hosts[slot]].extent.elementCount = std::max(best->first, size);
            freeBySize.erase(best);
        }
        occupied.emplace(interval.last, hosts[slot]);
    }
    return hosts;
}

/// Keeps only the slots that are their own hosts, and redirects every address.
void mergeSlots(Function& function, const IdVector<SlotId, SlotId>& hosts) {
    IdVector<SlotId, Slot> kept;
    IdVector<SlotId, SlotId> newIds(hosts.size());
    for (const SlotId slot : hosts.ids()) {
        if (hosts[slot] == slot) {
            newIds[slot] = kept.add(std::move(function.slots[slot]));
        }
    }
    function.slots = std::move(kept);
    const auto redirect = [&](Value& value) {
        if (value.isSlot()) {
            value = Value::address(newIds[hosts[value.asSlot()]], value.number);
        }
    };
    forEachInstruction(function,
                       [&](Instruction& instruction) { std::ranges::for_each(instruction.operands, redirect); });
    forEachBinding(function, [&](Binding& binding) { redirect(*binding.value); });
}

} // namespace

void shareTemporaries(Function& function, const std::vector<SlotId>& temporaries) {
    if (temporaries.size() < 2) {
        return;
    }
    const IdVector<SlotId, Interval> mentions = findMentions(function);
    const LoopNest loops(function);
    std::vector<LiveTemporary> candidates;
    for (const SlotId slot : temporaries) {
        const Extent extent = function.slots[slot].extent;
        if (mentions[slot].isEmpty()) {
            function.slots[slot].extent.elementCount = 0; // its statement cannot be reached
        } else if (extent.elementCount > largestUnshared && !extent.holdsBytes) {
            candidates.push_back({slot, loops.widened(mentions[slot])});
        }
    }
    mergeSlots(function, chooseHosts(function, std::move(candidates)));
}

} // namespace triad::ir
