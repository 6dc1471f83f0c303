// Builds the call graph, and finds its strongly connected components with Tarjan's algorithm. A component, here called
// a cycle, is a set of functions that can all lead to one another.
//
//     main -> even <-> odd -> show        gives {show}, {even, odd}, {main}
//
// The algorithm finishes a component only after all that it calls, so that is the bottom-up order too. The handlers are
// searched first, and so whatever has been found by then is what can run under one.
#include "triad/opt/call_graph.hpp"
#include "triad/ir/internal/prefetch.hpp"

namespace triad::opt {

using namespace ir;

namespace {

CallGraph::Callees findCallees(const Module& module) {
    CallGraph::Callees callees(module.functions.size());
    for (const FunctionId caller : module.functions.ids()) {
        prefetch(module[caller]);
        forEachInstruction(module[caller], [&](const Instruction& instruction) {
            if (instruction.opcode == Opcode::Call) {
                callees[caller].push_back(instruction.callee);
            }
        });
    }
    return callees;
}

} // namespace

CallGraph::CallGraph(const Module& module) : CallGraph(module, findCallees(module)) {}

CallGraph::CallGraph(const Module& module, Callees calleesOf) : nodes_(module.functions.size()) {
    for (const FunctionId caller : module.functions.ids()) {
        nodes_[caller].callees = std::move(calleesOf[caller]);
    }
    for (const FunctionId function : module.functions.ids()) {
        if (module[function].interruptLine) {
            search(function);
        }
    }
    for (const FunctionId function : bottomUp_) {
        nodes_[function].runsInHandler = true;
    }
    search(module.entry);

    for (const FunctionId caller : bottomUp_) {
        for (const FunctionId callee : callees(caller)) {
            ++nodes_[callee].callCount;
            nodes_[caller].isRecursive = nodes_[caller].isRecursive || shareCycle(caller, callee);
        }
    }
}

IdVector<FunctionId, bool> CallGraph::withCallers(IdVector<FunctionId, bool> functions) const {
    const auto isInSet = [&](FunctionId id) -> bool { return functions[id]; };
    forEachCycle([&](std::span<const FunctionId> cycle) {
        const bool leadsToSet = std::ranges::any_of(
            cycle, [&](FunctionId id) { return isInSet(id) || std::ranges::any_of(callees(id), isInSet); });
        std::ranges::for_each(cycle, [&](FunctionId id) { functions[id] = leadsToSet; });
    });
    return functions;
}

/// A depth-first search with its own stack, since a chain of calls can be long. A function is the root of a component
/// if nothing under it leads back to a function that was visited earlier and is still open.
void CallGraph::search(FunctionId root) {
    struct Visit {
        FunctionId function;
        std::uint32_t lowLink;
        std::size_t nextCallee = 0;
    };
    std::vector<Visit> path;
    std::vector<FunctionId> unassigned;
    std::uint32_t visitCount = 0;
    const auto open = [&](FunctionId function) {
        nodes_[function].visitNumber = ++visitCount;
        path.push_back({function, visitCount});
        unassigned.push_back(function);
    };
    if (!isReachable(root)) {
        open(root);
    }
    while (!path.empty()) {
        Visit& visit = path.back();
        if (visit.nextCallee < callees(visit.function).size()) {
            const FunctionId callee = callees(visit.function)[visit.nextCallee++];
            if (nodes_[callee].visitNumber == 0) {
                open(callee);
            } else if (nodes_[callee].cycle == noCycle) {
                visit.lowLink = std::min(visit.lowLink, nodes_[callee].visitNumber);
            }
            continue;
        }
        const Visit done = visit;
        path.pop_back();
        if (done.lowLink < nodes_[done.function].visitNumber) {
            path.back().lowLink = std::min(path.back().lowLink, done.lowLink);
            continue;
        }
        for (; nodes_[done.function].cycle == noCycle; unassigned.pop_back()) {
            nodes_[unassigned.back()].cycle = done.function.index;
            bottomUp_.push_back(unassigned.back());
        }
    }
}

} // namespace triad::opt
