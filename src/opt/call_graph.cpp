#include "triad/opt/call_graph.hpp"

namespace triad::opt {

using namespace ir;

CallGraph::CallGraph(const Module& module) : nodes_(module.functions.size()) {
    for (const FunctionId caller : module.functions.ids()) {
        for (const Block& block : module[caller].blocks) {
            for (const Instruction& instruction : block.instructions) {
                if (instruction.opcode == Opcode::Call) {
                    nodes_[caller].callees.push_back(instruction.callee);
                }
            }
        }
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

// Tarjan's search for strongly connected components, with its own stack since call chains can be long.
void CallGraph::search(FunctionId root) {
    struct Visit {
        FunctionId function;
        std::uint32_t earliestReached;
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
                visit.earliestReached = std::min(visit.earliestReached, nodes_[callee].visitNumber);
            }
            continue;
        }
        const Visit done = visit;
        path.pop_back();
        if (done.earliestReached < nodes_[done.function].visitNumber) {
            path.back().earliestReached = std::min(path.back().earliestReached, done.earliestReached);
            continue;
        }
        for (; nodes_[done.function].cycle == noCycle; unassigned.pop_back()) {
            nodes_[unassigned.back()].cycle = done.function.index;
            bottomUp_.push_back(unassigned.back());
        }
    }
}

} // namespace triad::opt
