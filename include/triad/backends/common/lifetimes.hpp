// When each register holds a value that may still be read, in a function that has no phis.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::backends {

/// A moment in a function. Parameters arrive at 0; then each instruction, in the order of the blocks' ids, has one
/// moment at which it reads and the next at which it writes.
using Moment = std::uint32_t;
constexpr Moment firstMoment = 2;
constexpr Moment momentsPerInstruction = 2;

/// From `begin` up to, but not including, `end`.
struct Segment {
    Moment begin;
    Moment end;
};

/// Segments in order, none touching another.
class Lifetime {
public:
    bool empty() const { return segments_.empty(); }
    std::size_t size() const { return segments_.size(); }
    const Segment* begin() const { return segments_.begin(); }
    const Segment* end() const { return segments_.end(); }
    Segment hull() const { return {segments_[0].begin, segments_.back().end}; }

    void add(Segment segment);
    bool overlaps(Segment segment) const;
    bool overlaps(const Lifetime& other) const;
    /// Whether it is live both before and after the instruction that reads at this moment.
    bool spans(Moment reading) const {
        return overlaps({reading, reading + 1}) && overlaps({reading + 1, reading + 2});
    }

private:
    SmallVector<Segment, 2> segments_;
};

using Lifetimes = IdVector<ir::Register, Lifetime>;

/// Exact, but for very large functions: there some long-lived registers are taken to be live throughout, which keeps
/// the time linear.
Lifetimes findLifetimes(const ir::Function& function);

/// Calls `visit(block, instruction, moment at which it reads)` in the order of the moments.
template <class FunctionType, class Visit>
void forEachMoment(FunctionType& function, Visit visit) {
    Moment moment = firstMoment;
    for (const ir::BlockId block : function.blocks.ids()) {
        for (auto& instruction : function[block].instructions) {
            visit(block, instruction, moment);
            moment += momentsPerInstruction;
        }
    }
}

} // namespace triad::backends
