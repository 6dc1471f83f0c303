#include "call_graph.hpp"

#include <algorithm>

namespace triad::go {

void CallGraph::addCallees(FunctionSet& functions) const {
    close(functions, true, true);
}

void CallGraph::addCallers(FunctionSet& functions, bool countsPanics) const {
    close(functions, false, countsPanics);
}

bool CallGraph::mayCall(const CallSite& site, const FunctionSet& functions) const {
    if (site.callee) {
        return functions[site.callee];
    }
    const auto candidates = values.find(site.signature);
    return candidates != values.end() &&
           std::ranges::any_of(candidates->second, [&](ast::FunctionId each) -> bool { return functions[each]; });
}

/// A depth-first search. Each signature is a node too, between the calls through values and the functions that they
/// reach.
void CallGraph::close(FunctionSet& functions, bool goesForward, bool countsPanics) const {
    std::map<std::size_t, std::vector<std::size_t>> edges;
    const auto addEdge = [&](std::size_t from, std::size_t to) {
        goesForward ? edges[from].push_back(to) : edges[to].push_back(from);
    };
    for (const CallSite& site : sites) {
        if (countsPanics || site.kind == CallSite::Kind::Ordinary) {
            addEdge(site.caller.index, site.callee ? site.callee.index : functions.size() + site.signature.index);
        }
    }
    for (const auto& [signature, candidates] : values) {
        for (const ast::FunctionId candidate : candidates) {
            addEdge(functions.size() + signature.index, candidate.index);
        }
    }
    std::vector<std::size_t> worklist;
    for (const ast::FunctionId id : functions.ids()) {
        if (functions[id]) {
            worklist.push_back(id.index);
        }
    }
    while (!worklist.empty()) {
        const std::size_t node = worklist.back();
        worklist.pop_back();
        if (node < functions.size()) {
            functions[ast::FunctionId(node)] = true;
        }
        if (auto unvisited = edges.extract(node)) {
            worklist.insert(worklist.end(), unvisited.mapped().begin(), unvisited.mapped().end());
        }
    }
}

} // namespace triad::go
