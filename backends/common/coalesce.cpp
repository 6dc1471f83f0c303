// Two registers conflict if one is written while the other is live, unless the write is a copy of that other: Chaitin's
// rule.
#include "triad/backends/common/coalesce.hpp"

#include "triad/backends/common/lifetimes.hpp"
#include "triad/opt/frequency.hpp"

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
          isFixed_(function.registerCount), joinedTo_(function.registerCount) {
        for (const Register each : fixed) {
            isFixed_[each] = true;
        }
    }

    void run() {
        for (const Copy& copy : findCopies()) {
            const Register one = leaderOf(copy.to);
            const Register other = leaderOf(copy.from);
            if (one != other && !(isFixed_[one] && isFixed_[other]) && !conflict(one, other)) {
                isFixed_[other] ? join(other, one) : join(one, other);
            }
        }
        renameRegisters(function_, [&](Register each) { return leaderOf(each); });
    }

private:
    /// The most frequent come first. A copy that nothing reads is made into one that does nothing.
    std::vector<Copy> findCopies() {
        std::vector<Copy> copies;
        for (const Register parameter : function_.parameters) {
            writes_[parameter].push_back({0});
        }
        forEachMoment(function_, [&](BlockId block, Instruction& instruction, Moment moment) {
            const bool isCopy = instruction.opcode == Opcode::Copy;
            if (isCopy && !lifetimes_[instruction.result()].overlaps({moment + 2, moment + 3})) {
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

    Register leaderOf(Register member) {
        Register leader = member;
        while (joinedTo_[leader]) {
            leader = joinedTo_[leader];
        }
        while (member != leader) {
            member = std::exchange(joinedTo_[member], leader);
        }
        return leader;
    }

    bool overwrites(Register writer, Register holder) {
        return std::ranges::any_of(writes_[writer], [&](Write write) {
            return lifetimes_[holder].overlaps({write.moment, write.moment + 1}) &&
                   !(write.source && leaderOf(write.source) == holder);
        });
    }

    bool conflict(Register one, Register other) {
        constexpr std::size_t mostWritesToCheck = 64;
        constexpr std::size_t mostSegments = 1024; // a join inserts into the middle of them
        if (lifetimes_[one].size() + lifetimes_[other].size() > mostSegments) {
            return true;
        }
        return lifetimes_[one].overlaps(lifetimes_[other]) &&
               (writes_[one].size() + writes_[other].size() > mostWritesToCheck || overwrites(one, other) ||
                overwrites(other, one));
    }

    /// The smaller lists are added to the larger.
    void join(Register kept, Register dropped) {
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
        joinedTo_[dropped] = kept;
    }

    Function& function_;
    Lifetimes lifetimes_;
    IdVector<Register, SmallVector<Write, 2>> writes_;
    IdVector<Register, bool> isFixed_;
    IdVector<Register, Register> joinedTo_;
};

} // namespace

void coalesce(Function& function, std::span<const Register> fixed) {
    if (hasInstruction(function, [](const Instruction& each) { return each.opcode == Opcode::Copy; })) {
        Coalescer(function, fixed).run();
    }
}

} // namespace triad::backends
