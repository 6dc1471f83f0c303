// Gives each register and slot a home. Registers share cells by a linear scan over their lifetimes. Only a function
// that recurses has a frame, and that holds just its slots and what must outlive a call that may come back to it.
#include "steps.hpp"
#include "triad/backends/common/lifetimes.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"

#include <algorithm>
#include <queue>

namespace triad::backends::tac {
namespace {

using ir::Register;

struct Tenant {
    Segment stay;
    Register occupant;
};

/// Gives homes to the tenants, taking a new one from `makeHome` when none is free.
template <class MakeHome>
void shareHomes(std::vector<Tenant>& tenants, Homes& homes, MakeHome makeHome) {
    std::sort(tenants.begin(), tenants.end(), [](const Tenant& left, const Tenant& right) {
        return std::pair(left.stay.begin, left.occupant) < std::pair(right.stay.begin, right.occupant);
    });
    using Departure = std::pair<Moment, Register>;
    std::priority_queue<Departure, std::vector<Departure>, std::greater<>> departures;
    for (const Tenant& tenant : tenants) {
        if (!departures.empty() && departures.top().first <= tenant.stay.begin) {
            homes.registers[tenant.occupant] = homes.registers[departures.top().second];
            departures.pop();
        } else {
            homes.registers[tenant.occupant] = makeHome();
        }
        departures.emplace(tenant.stay.end, tenant.occupant);
    }
}

struct RecursiveCall {
    Moment moment;
    const ir::Instruction* instruction;
};

bool outlivesAny(Register candidate, const Lifetime& lifetime, const std::vector<RecursiveCall>& calls) {
    return std::any_of(lifetime.begin(), lifetime.end(), [&](Segment segment) {
        auto call = std::partition_point(calls.begin(), calls.end(),
                                         [&](RecursiveCall each) { return each.moment < segment.begin; });
        for (; call != calls.end() && call->moment + 1 < segment.end; ++call) {
            if (!call->instruction->results.contains(candidate)) {
                return true;
            }
        }
        return false;
    });
}

/// A remainder that is all that a division is for stays in the cell where DIV leaves it.
void leaveRemaindersInPlace(const ir::Function& function, const std::vector<RecursiveCall>& recursiveCalls,
                            Lifetimes& lifetimes, Homes& homes, Code& code) {
    forEachInstruction(function, [&](const ir::Instruction& division) {
        if (!ir::isDivision(division.opcode)) {
            return;
        }
        const Register quotient = division.results[0];
        const Register remainder = division.results[1];
        if (!homes.isRead[quotient] && !lifetimes[remainder].empty() && !homes.isFused[remainder] &&
            !outlivesAny(remainder, lifetimes[remainder], recursiveCalls) &&
            std::ranges::count(function.parameters, remainder) == 0) {
            const DataId pair = code.data.add({"", 2});
            homes.registers[quotient] = Operand::cell(pair);
            homes.registers[remainder] = Operand::cell(pair, 1);
            lifetimes[quotient] = lifetimes[remainder] = {};
        }
    });
}

Operand growFrame(std::int64_t size, Homes& homes, Code& code) {
    if (!code.stack) {
        code.stack = code.data.add({".stack", 0});
        code.stackPointer = code.data.add({".sp"});
    }
    const Operand place{Operand::Mode::Direct, code.stack, code.stackPointer, homes.frameSize};
    homes.frameSize += size;
    code.largestFrame = std::max(code.largestFrame, homes.frameSize);
    return place;
}

} // namespace

Homes allocate(const ir::Module& module, ir::FunctionId id, const Pins& pins, const opt::CallGraph& calls, Code& code) {
    const ir::Function& function = module[id];
    Homes homes{IdVector<Register, Operand>(function.registerCount), findFused(function, id, pins),
                IdVector<Register, bool>(function.registerCount)};

    std::vector<RecursiveCall> recursiveCalls;
    forEachMoment(function, [&](ir::BlockId /*block*/, const ir::Instruction& instruction, Moment moment) {
        if (instruction.opcode == ir::Opcode::Call && calls.shareCycle(id, instruction.callee)) {
            recursiveCalls.push_back({moment, &instruction});
        }
        for (const ir::Value operand : instruction.operands) {
            if (operand.isRegister()) {
                homes.isRead[operand.asRegister()] = true;
            }
        }
    });

    Lifetimes lifetimes = findLifetimes(function);
    for (const Pin& pin : pins) {
        homes.registers[pin.holder] = Operand::cell(dataOf(pin.global));
        homes.isRead[pin.holder] = true;
        lifetimes[pin.holder] = {};
    }
    leaveRemaindersInPlace(function, recursiveCalls, lifetimes, homes, code);
    std::vector<Tenant> inCells;
    std::vector<Tenant> inFrame;
    for (const Register each : lifetimes.ids()) {
        if (!lifetimes[each].empty() && !homes.isFused[each]) {
            (outlivesAny(each, lifetimes[each], recursiveCalls) ? inFrame : inCells)
                .push_back({lifetimes[each].hull(), each});
        }
    }
    const auto newCell = [&] { return Operand::cell(code.data.add({})); };
    shareHomes(inCells, homes, newCell);
    shareHomes(inFrame, homes, [&] { return growFrame(1, homes, code); });

    for (const Register parameter : function.parameters) {
        homes.arguments.push_back(homes.registers[parameter].isPlainCell() ? homes.registers[parameter] : newCell());
    }
    for (const ir::Slot& slot : function.slots) {
        const std::int64_t size = std::max<Word>(slot.extent.elementCount, 1);
        homes.slots.add(calls.isRecursive(id) ? growFrame(size, homes, code)
                                              : Operand::cell(code.data.add({slot.name, size})));
    }
    if (calls.isRecursive(id)) {
        growFrame(1, homes, code);
    }
    return homes;
}

} // namespace triad::backends::tac
