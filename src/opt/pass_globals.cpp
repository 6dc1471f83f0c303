// Keeps a hot global in a register across calls, by passing it to the functions that use it and taking it back from
// those that change it. This is interprocedural register promotion.
//
//     func @next() -> 1                           func @next(%seed) -> 2
//       %s = load @seed, 0                          %t = mul %seed, 5
//       %t = mul %s, 5                becomes       return %t, %t
//       store @seed, 0, %t
//       return %t
//
// It becomes the first argument and the first result, and the backend gives it a register of its own. The *carriers*
// are the functions that touch it or end the run, and all their callers. No other code can look at it: its address does
// not escape, and no handler is a carrier. It is stored when the run ends.
//
// The loads and stores become copies, and SSA construction does the rest. On tac a global is as quick as a register.
#include "triad/ir/make.hpp"
#include "triad/opt/call_graph.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/frequency.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>
#include <cmath>

namespace triad::opt {
namespace {

using namespace ir;

constexpr std::uint32_t mostPassedGlobals = 3;
constexpr std::size_t registersInCall = 6; ///< for arguments, and for results
constexpr double roundsOfRecursion = 8;
// Estimates, in cycles.
constexpr double gainAtAccess = 7;
constexpr double lossAtCarrier = 1;        ///< which has one register less for itself
constexpr double lossAtOtherCall = 3;      ///< the register may have to be saved
constexpr double lossAtRecursiveCall = 11; ///< and then it surely has

using FunctionFlags = IdVector<FunctionId, bool>;

bool touches(const Instruction& access, GlobalId global) {
    return access.accessesMemory() && access.operands[0] == Value::address(global);
}

/// An instruction that matters to the choice: a call, an exit, or an access to one of the candidates.
struct Event {
    Opcode opcode;
    GlobalId global;
    FunctionId callee;
    double runs; ///< in the whole program
};
using Events = IdVector<FunctionId, std::vector<Event>>;

/// In a function that calls nothing, an access counts at most once for each call of that function. That is because
/// promote.cpp will take it out of any loop there.
Events findEvents(const Module& module, const CallGraph& calls, const std::vector<GlobalId>& candidates) {
    IdVector<GlobalId, bool> isCandidate(module.globals.size());
    std::ranges::for_each(candidates, [&](GlobalId id) { isCandidate[id] = true; });
    const auto isEvent = [&](const Instruction& each) {
        const Value base = each.accessesMemory() ? each.operands[0] : Value();
        return each.opcode == Opcode::Call || each.opcode == Opcode::Exit ||
               (base.isGlobal() && isCandidate[base.asGlobal()] && base.number == 0);
    };
    Events events(module.functions.size());
    IdVector<FunctionId, double> callCounts(module.functions.size());
    for (auto id = calls.bottomUp().rbegin(); id != calls.bottomUp().rend(); ++id) {
        const Function& function = module[*id];
        if (!hasInstruction(function, isEvent)) {
            continue;
        }
        const double entries = std::max(callCounts[*id], 1.0) * (calls.isRecursive(*id) ? roundsOfRecursion : 1);
        const Frequencies frequencies = estimateFrequencies(function, Structure(function));
        const double mostRuns = calls.callees(*id).empty() ? frequencies[entryBlock] * entries : HUGE_VAL;
        for (const BlockId block : function.blocks.ids()) {
            const double runs = std::min(frequencies[block] * entries, mostRuns);
            for (const Instruction& each : function[block].instructions) {
                if (isEvent(each)) {
                    const GlobalId global = each.accessesMemory() ? each.operands[0].asGlobal() : GlobalId();
                    events[*id].push_back({each.opcode, global, each.callee, runs});
                }
                if (each.opcode == Opcode::Call) {
                    callCounts[each.callee] += runs;
                }
            }
        }
    }
    return events;
}

/// The functions that have such an event, and all their callers.
template <class Predicate>
FunctionFlags findWithCallers(const Events& events, const CallGraph& calls, Predicate isWanted) {
    FunctionFlags found;
    for (const std::vector<Event>& ofFunction : events) {
        found.add(std::ranges::any_of(ofFunction, isWanted));
    }
    return calls.withCallers(std::move(found));
}

struct Passing {
    GlobalId global;
    std::uint32_t rank = 0;
    FunctionFlags carriers;
    FunctionFlags writers;
    double gain = 0;
};

/// An access in the entry function counts for nothing, since promote.cpp deals with it.
Passing assess(GlobalId global, std::uint32_t rank, const Module& module, const CallGraph& calls,
               const Events& events) {
    const auto needsValue = [&](const Event& each) { return each.global == global || each.opcode == Opcode::Exit; };
    const auto changesValue = [&](const Event& each) { return each.global == global && each.opcode == Opcode::Store; };
    Passing passing{global, rank, findWithCallers(events, calls, needsValue),
                    findWithCallers(events, calls, changesValue)};
    for (const FunctionId id : calls.bottomUp()) {
        if (!passing.carriers[id]) {
            continue;
        }
        if (calls.runsInHandler(id) || countOwnWords(module[id]) + rank >= registersInCall) {
            return {};
        }
        for (const Event& each : events[id]) {
            if (each.global == global && id != module.entry) {
                passing.gain += each.runs * gainAtAccess;
            } else if (each.opcode == Opcode::Call) {
                passing.gain -= each.runs * (passing.carriers[each.callee]    ? lossAtCarrier
                                             : calls.isRecursive(each.callee) ? lossAtRecursiveCall
                                                                              : lossAtOtherCall);
            }
        }
    }
    return passing;
}

void carryThrough(FunctionId id, const Passing& passing, Module& module) {
    Function& function = module[id];
    const Register holder = function.newRegister();
    const Value address = Value::address(passing.global);
    for (Block& block : function.blocks) {
        for (Instruction& each : block.instructions) {
            if (touches(each, passing.global)) {
                each.replaceBy(each.opcode == Opcode::Load ? makeCopy(each.result(), holder, each.span)
                                                           : makeCopy(holder, each.operands[2], each.span));
            } else if (each.opcode == Opcode::Call && passing.carriers[each.callee]) {
                putFirst(holder, each.operands);
                if (passing.writers[each.callee]) {
                    putFirst(holder, each.results);
                }
            }
        }
        Instruction& last = block.terminator();
        if (last.opcode == Opcode::Exit || (last.opcode == Opcode::Return && id == module.entry)) {
            insertBeforeTerminator(block, makeStore(address, {}, holder, last.span));
        } else if (last.opcode == Opcode::Return && passing.writers[id]) {
            putFirst(holder, last.operands);
        }
    }
    forEachMarker(function, [&](Marker& marker) {
        if (!marker.isOfCheck && marker.kind != facts::PointKind::Fault) {
            marker.bindings.push_back({.global = passing.global, .value = holder});
        }
    });
    function.heldGlobals.push_back(passing.global);

    std::vector<Instruction>& start = function[entryBlock].instructions;
    if (Global& global = module[passing.global]; id != module.entry) {
        putFirst(holder, function.parameters);
        putFirst(PassedGlobal{passing.rank, passing.writers[id]}, function.passedGlobals);
        function.resultCount += passing.writers[id] ? 1U : 0U;
    } else if (global.linkage == Linkage::Private && global.initialAddresses.empty()) {
        start.insert(start.begin(),
                     makeCopy(holder, Value::constant(global.initial.empty() ? 0 : global.initial[0]), start[0].span));
        global.initial.clear(); // nothing reads it any more
    } else {
        start.insert(start.begin(), makeLoad(holder, address, {}, start[0].span));
    }
    buildSsa(function);
}

} // namespace

void passGlobals(Module& module, Level level) {
    constexpr std::size_t mostAssessed = 64; // each takes a walk of the call graph
    if (!module.target.hasDevices || module.functions.size() == 1) {
        return;
    }
    removeUnused(module, level); // the call graph leaves out dead functions, so their calls would not be changed
    const CallGraph calls(module);
    const ModuleMemory memory(module);
    std::vector<GlobalId> scalars;
    for (const GlobalId id : module.globals.ids()) {
        if (const Usage usage = memory.usage(id); module[id].extent.elementCount == 1 && usage.canLiveInRegisters() &&
                                                  usage.isWritten && scalars.size() < mostAssessed) {
            scalars.push_back(id);
        }
    }
    for (std::uint32_t rank = 0; rank < mostPassedGlobals && !scalars.empty(); ++rank) {
        const Events events = findEvents(module, calls, scalars);
        Passing best;
        for (const GlobalId id : scalars) {
            if (Passing passing = assess(id, rank, module, calls, events); passing.gain > best.gain) {
                best = std::move(passing);
            }
        }
        if (!best.global) {
            return;
        }
        module[best.global].mayBeStale = true;
        std::erase(scalars, best.global);
        for (const FunctionId id : calls.bottomUp()) {
            if (best.carriers[id]) {
                carryThrough(id, best, module);
            }
        }
    }
}

} // namespace triad::opt
