// Register allocation for tac, by linear scan (Poletto and Sarkar).
//
// Cells are plentiful, so nothing is ever spilled. The aim is only to use few of them. Each register has one live
// interval, from its first write to its last read. The intervals are taken in the order in which they start, and each
// gets the cell of one that has ended, or else a new cell.
//
//     %a = add %x, 1                      add x #1 t1
//     %b = mul %a, 3          becomes     mul t1 #3 t1        %a is dead by now, so %b takes its cell
//     print number %b                     out t1
//
// Two registers share a cell only if their intervals do not overlap, so neither overwrites the other.
//
// Every function has cells of its own, so a call disturbs nothing unless it can lead back to the same function. Only a
// recursive function has a stack frame. That holds its slots, its return address, and the registers that are live
// across such a call.
#include "steps.hpp"
#include "triad/backends/common/internal/backend_checks.hpp"
#include "triad/backends/common/lifetimes.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>
#include <queue>

namespace triad::backends::tac {
namespace {

using ir::Register;

struct LiveInterval {
    Segment extent;
    Register owner;
};

/// Gives each interval a home, and takes a new one from `makeHome` when none is free.
template <class MakeHome>
void linearScan(std::vector<LiveInterval>& intervals, Homes& homes, MakeHome makeHome) {
    std::sort(intervals.begin(), intervals.end(), [](const LiveInterval& left, const LiveInterval& right) {
        return std::pair(left.extent.begin, left.owner) < std::pair(right.extent.begin, right.owner);
    });
    // The latest owner of each home, with the moment at which its interval ends. The one that ends first is on top.
    using Active = std::pair<Moment, Register>;
    std::priority_queue<Active, std::vector<Active>, std::greater<>> active;
    for (const LiveInterval& interval : intervals) {
        const bool someHomeIsFree = !active.empty() && active.top().first <= interval.extent.begin;
        if (someHomeIsFree) {
            homes.registers[interval.owner] = homes.registers[active.top().second];
            active.pop();
        } else {
            homes.registers[interval.owner] = makeHome();
        }
        active.emplace(interval.extent.end, interval.owner);
    }
}

/// A call that may lead back to the function that makes it.
struct RecursiveCall {
    Moment moment;
    const ir::Instruction* instruction;
};

class CellAllocator {
public:
    CellAllocator(const ir::Module& module, ir::FunctionId id, const Pins& pins, const opt::CallGraph& calls,
                  Code& code)
        : id_(id), function_(module[id]), pins_(pins), calls_(calls), code_(code),
          lifetimes_(findLifetimes(function_)), homes_{IdVector<Register, Operand>(function_.registerCount),
                                                       findFolded(function_, id, pins),
                                                       IdVector<Register, bool>(function_.registerCount)} {}

    Homes run() {
        findReadsAndRecursiveCalls();
        placePinnedRegisters();
        leaveRemaindersInPlace();
        placeOtherRegisters();
        placeArguments();
        placeSlots();
        if (calls_.isRecursive(id_)) {
            growFrame(1); // for the return address
        }
        return std::move(homes_);
    }

private:
    void findReadsAndRecursiveCalls() {
        forEachMoment(function_, [&](ir::BlockId /*block*/, const ir::Instruction& instruction, Moment moment) {
            if (instruction.opcode == ir::Opcode::Call && calls_.shareCycle(id_, instruction.callee)) {
                recursiveCalls_.push_back({moment, &instruction});
            }
            for (const ir::Value operand : instruction.operands) {
                if (operand.isRegister()) {
                    homes_.isRead[operand.asRegister()] = true;
                }
            }
        });
    }

    /// Gives a register its home ahead of the scan, and takes it out of that by emptying its lifetime.
    void precolour(Register chosen, Operand home) {
        homes_.registers[chosen] = home;
        lifetimes_[chosen] = {};
    }

    void placePinnedRegisters() {
        for (const Pin& pin : pins_) {
            precolour(pin.holder, Operand::cell(dataOf(pin.global)));
            homes_.isRead[pin.holder] = true;
        }
    }

    bool needsHome(Register candidate) const { return !lifetimes_[candidate].empty() && !homes_.isFolded[candidate]; }

    bool isLiveAcrossRecursiveCall(Register candidate) const {
        for (const Segment segment : lifetimes_[candidate]) {
            auto call = std::partition_point(recursiveCalls_.begin(), recursiveCalls_.end(),
                                             [&](RecursiveCall each) { return each.moment < segment.begin; });
            for (; call != recursiveCalls_.end() && call->moment + 1 < segment.end; ++call) {
                if (!call->instruction->results.contains(candidate)) {
                    return true;
                }
            }
        }
        return false;
    }

    /// DIV leaves the remainder in the cell after the quotient. If the remainder needs a home, that cell becomes it,
    /// which saves a move. The pair has a name, so that no other MUL or DIV writes to it (see Writer::wideCell).
    void leaveRemaindersInPlace() {
        forEachInstruction(function_, [&](const ir::Instruction& division) {
            if (!ir::isDivision(division.opcode)) {
                return;
            }
            const Register quotient = division.results[0];
            const Register remainder = division.results[1];
            const auto isFree = [&](Register each) {
                return needsHome(each) && std::ranges::count(function_.parameters, each) == 0 &&
                       !isLiveAcrossRecursiveCall(each);
            };
            if (isFree(remainder) && (!homes_.isRead[quotient] || isFree(quotient))) {
                const DataId pair = code_.data.add({homes_.isRead[quotient] ? ".quotient" : "", 2});
                precolour(quotient, Operand::cell(pair));
                precolour(remainder, Operand::cell(pair, 1));
            }
        });
    }

    void placeOtherRegisters() {
        std::vector<LiveInterval> inCells;
        std::vector<LiveInterval> inFrame;
        for (const Register each : lifetimes_.ids()) {
            if (needsHome(each)) {
                (isLiveAcrossRecursiveCall(each) ? inFrame : inCells).push_back({lifetimes_[each].hull(), each});
            }
        }
        linearScan(inCells, homes_, [&] { return newCell(); });
        linearScan(inFrame, homes_, [&] { return growFrame(1); });
    }

    /// A caller puts an argument straight into its parameter's home, unless that is in a frame that does not exist yet.
    void placeArguments() {
        for (const Register parameter : function_.parameters) {
            const Operand home = homes_.registers[parameter];
            homes_.arguments.push_back(home.isPlainCell() ? home : newCell());
        }
    }

    void placeSlots() {
        for (const ir::Slot& slot : function_.slots) {
            const std::int64_t size = std::max<Word>(slot.extent.elementCount, 1);
            homes_.slots.add(calls_.isRecursive(id_) ? growFrame(size)
                                                     : Operand::cell(code_.data.add({slot.name, size})));
        }
    }

    Operand newCell() { return Operand::cell(code_.data.add({})); }

    /// Returns the first of the new cells.
    Operand growFrame(std::int64_t size) {
        checkInvariant(calls_.isRecursive(id_), "only a recursive function has a frame");
        if (!code_.stack) {
            code_.stack = code_.data.add({".stack", 0});
            code_.stackPointer = code_.data.add({".sp"});
        }
        const Operand place{Operand::Mode::Direct, code_.stack, code_.stackPointer, homes_.frameSize};
        homes_.frameSize += size;
        code_.largestFrame = std::max(code_.largestFrame, homes_.frameSize);
        return place;
    }

    ir::FunctionId id_;
    const ir::Function& function_;
    const Pins& pins_;
    const opt::CallGraph& calls_;
    Code& code_;
    Lifetimes lifetimes_;
    Homes homes_;
    std::vector<RecursiveCall> recursiveCalls_; ///< in the order of their moments
};

} // namespace

Homes allocate(const ir::Module& module, ir::FunctionId id, const Pins& pins, const opt::CallGraph& calls, Code& code) {
    prefetch(module[id]);
    return CellAllocator(module, id, pins, calls, code).run();
}

void checkHomes(const ir::Module& module, ir::FunctionId id, const opt::CallGraph& calls, const Homes& homes,
                const Code& code) {
    const auto shareCell = [&](Register one, Register other) {
        return !homes.isFolded[one] && !homes.isFolded[other] && homes.registers[one] == homes.registers[other];
    };
    const auto survives = [&](Register live, const ir::Instruction& call) {
        const DataId home = homes.registers[live].data;
        const bool isInGlobal = home.index < module.globals.size(); // where a callee is meant to see and change it
        if (homes.isFolded[live]) {
            return false;
        }
        return !calls.shareCycle(id, call.callee) || home == code.stack || isInGlobal;
    };
    checkAllocation(module[id], {shareCell, survives});
}

} // namespace triad::backends::tac
