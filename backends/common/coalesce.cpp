// Copy coalescing, in Chaitin's aggressive form: the two sides of a copy become one register, and the copy goes.
//
//     %next = add %i, 1
//     %i = copy %next         becomes     %i = add %i, 1
//
// That is safe unless the two interfere, which they do if one is written while the other is live. A write that merely
// copies the other does not count, as both then hold the same value.
//
// The merged registers are kept as sets in a union-find structure, and each set has the lifetime of all its members.
#include "triad/backends/common/coalesce.hpp"

#include "triad/backends/common/internal/points.hpp"
#include "triad/backends/common/lifetimes.hpp"
#include "triad/opt/frequency.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <utility>

namespace triad::backends {
namespace {

using namespace ir;

struct Copy {
    Register to;
    Register from;
    BlockId block;
};

struct Write {
    Moment moment;
    Register source; ///< of a copy
};

class Coalescer {
public:
    Coalescer(Function& function, std::span<const Register> fixed)
        : function_(function), lifetimes_(findLifetimes(function)), writes_(function.registerCount),
          isFixed_(function.registerCount), parents_(function.registerCount) {
        for (const Register each : fixed) {
            isFixed_[each] = true;
        }
    }

    void run() {
        for (const Copy& copy : findCopies()) {
            const Register one = representativeOf(copy.to);
            const Register other = representativeOf(copy.from);
            if (one == other || (isFixed_[one] && isFixed_[other]) || interfere(one, other)) {
                continue;
            }
            if (isFixed_[other]) {
                merge(other, one);
            } else {
                merge(one, other);
            }
        }
        renameRegisters(function_, [&](Register each) { return representativeOf(each); });
    }

private:
    /// Returns the copies between registers, the most frequent first, since merging one pair may rule out another.
    /// On the way it records every write, and turns a copy whose result is never read into `x = copy x`, which is
    /// dropped.
    std::vector<Copy> findCopies() {
        std::vector<Copy> copies;
        for (const Register parameter : function_.parameters) {
            writes_[parameter].push_back({0});
        }
        forEachMoment(function_, [&](BlockId block, Instruction& instruction, Moment moment) {
            const bool isCopy = instruction.opcode == Opcode::Copy;
            const Moment next = moment + momentsPerInstruction;
            if (isCopy && !lifetimes_[instruction.result()].overlaps({next, next + 1})) {
                instruction.operands[0] = instruction.result();
                return;
            }
            const Register source =
                isCopy && instruction.operands[0].isRegister() ? instruction.operands[0].asRegister() : Register();
            for (const Register result : instruction.results) {
                writes_[result].push_back({moment + 1, source});
            }
            if (source) {
                copies.push_back({instruction.result(), source, block});
            }
        });
        if (copies.size() > 1 && function_.blocks.size() > 1) {
            const opt::Frequencies frequencies = opt::estimateFrequencies(function_, opt::Structure(function_));
            std::ranges::stable_sort(copies, std::greater<>(),
                                     [&](const Copy& copy) { return frequencies[copy.block]; });
        }
        return copies;
    }

    /// The "find" of union-find, with path compression.
    Register representativeOf(Register member) {
        Register representative = member;
        while (parents_[representative]) {
            representative = parents_[representative];
        }
        while (member != representative) {
            member = std::exchange(parents_[member], representative);
        }
        return representative;
    }

    /// Whether `writer` is given a value, other than that of `holder`, while `holder` is live.
    bool overwrites(Register writer, Register holder) {
        return std::ranges::any_of(writes_[writer], [&](Write write) {
            return lifetimes_[holder].overlaps({write.moment, write.moment + 1}) &&
                   !(write.source && representativeOf(write.source) == holder);
        });
    }

    /// To keep the time linear, it says yes to a pair that would take long to check. That only leaves a copy in place.
    bool interfere(Register one, Register other) {
        constexpr std::size_t mostWritesToCheck = 64;
        constexpr std::size_t mostSegments = 1024;
        if (lifetimes_[one].size() + lifetimes_[other].size() > mostSegments) {
            return true;
        }
        if (!lifetimes_[one].overlaps(lifetimes_[other])) {
            return false;
        }
        if (writes_[one].size() + writes_[other].size() > mostWritesToCheck) {
            return true;
        }
        return overwrites(one, other) || overwrites(other, one);
    }

    /// The "union". For speed, the shorter lists are added to the longer ones.
    void merge(Register kept, Register dropped) {
        checkInvariant(!isFixed_[dropped], "a fixed register keeps its name");
        if (lifetimes_[kept].size() < lifetimes_[dropped].size()) {
            std::swap(lifetimes_[kept], lifetimes_[dropped]);
        }
        for (const Segment segment : lifetimes_[dropped]) {
            lifetimes_[kept].add(segment);
        }
        if (writes_[kept].size() < writes_[dropped].size()) {
            std::swap(writes_[kept], writes_[dropped]);
        }
        writes_[kept].append(writes_[dropped]);
        parents_[dropped] = kept;
    }

    Function& function_;
    Lifetimes lifetimes_;
    IdVector<Register, SmallVector<Write, 2>> writes_;
    IdVector<Register, bool> isFixed_;
    IdVector<Register, Register> parents_; ///< none for the representative of a set
};

} // namespace

void coalesce(Function& function, std::span<const Register> fixed) {
    forgetDeadRegisters(function);
    if (hasInstruction(function, [](const Instruction& each) { return each.opcode == Opcode::Copy; })) {
        Coalescer(function, fixed).run();
    }
}

} // namespace triad::backends
