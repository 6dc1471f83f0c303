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

std::vector<Copy> findCopies(const Function& function) {
    std::vector<Copy> copies;
    forEachMoment(function, [&](BlockId block, const Instruction& instruction, Moment /*moment*/) {
        if (instruction.opcode == Opcode::Copy && instruction.operands[0].isRegister()) {
            copies.push_back({instruction.result(), instruction.operands[0].asRegister(), block});
        }
    });
    if (copies.size() > 1) {
        const opt::Frequencies frequencies = opt::estimateFrequencies(function, opt::Structure(function));
        std::stable_sort(copies.begin(), copies.end(), [&](const Copy& left, const Copy& right) {
            return frequencies[left.block] > frequencies[right.block];
        });
    }
    return copies;
}

} // namespace

void coalesce(Function& function, std::span<const Register> fixed) {
    const std::vector<Copy> copies = findCopies(function);
    if (copies.empty()) {
        return;
    }
    Lifetimes lifetimes = findLifetimes(function);
    IdVector<Register, bool> isFixed(function.registerCount);
    for (const Register each : fixed) {
        isFixed[each] = true;
    }
    IdVector<Register, Register> joinedTo(function.registerCount);
    const auto leaderOf = [&](Register member) {
        Register leader = member;
        while (joinedTo[leader]) {
            leader = joinedTo[leader];
        }
        while (member != leader) {
            member = std::exchange(joinedTo[member], leader);
        }
        return leader;
    };

    for (const Copy& copy : copies) {
        Register kept = leaderOf(copy.to);
        Register dropped = leaderOf(copy.from);
        if (kept == dropped || (isFixed[kept] && isFixed[dropped]) || lifetimes[kept].overlaps(lifetimes[dropped])) {
            continue;
        }
        if (isFixed[dropped]) {
            std::swap(kept, dropped);
        }
        if (lifetimes[kept].size() < lifetimes[dropped].size()) {
            std::swap(lifetimes[kept], lifetimes[dropped]);
        }
        for (const Segment segment : lifetimes[dropped]) {
            lifetimes[kept].add(segment);
        }
        joinedTo[dropped] = kept;
    }
    renameRegisters(function, leaderOf);
}

} // namespace triad::backends
