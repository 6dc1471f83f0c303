// Orders the initialisation of package-level variables, by a topological sort (Kahn's algorithm).
//
//     var a = b + 1          b is initialised first, then a
//     var b = f()
//
// A variable depends on those that its value mentions, directly or through functions. It is ready once they all have
// their values. Of the ready variables, Go takes the one that comes first in the source. If some never become ready,
// their dependencies have a cycle, which is an error.
#include "checker.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <queue>

namespace triad::go {
namespace {

/// The variables that an initialiser mentions, itself or in any function that it can reach.
std::vector<const Symbol*> dependenciesOf(const Symbol& variable) {
    std::vector<const Symbol*> found;
    std::unordered_set<const Symbol*> seen;
    for (std::vector<const Symbol*> pending{&variable}; !pending.empty();) {
        const Symbol* symbol = pending.back();
        pending.pop_back();
        for (const Symbol* mentioned : symbol->references) {
            if (seen.insert(mentioned).second) {
                (mentioned->kind == Symbol::Kind::Function ? pending : found).push_back(mentioned);
            }
        }
    }
    return found;
}

} // namespace

void orderInitialisation(Model& model, Diagnostics& diagnostics) {
    std::vector<Symbol*> variables;
    BySymbol<std::size_t> positions;
    for (Symbol* symbol : model.packages[0].declared) {
        if (symbol->kind == Symbol::Kind::Variable) {
            positions[*symbol] = variables.size();
            variables.push_back(symbol);
        }
    }
    std::vector<std::size_t> waitingFor(variables.size());
    std::vector<std::vector<std::size_t>> dependants(variables.size());
    std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> ready;
    for (std::size_t position = 0; position < variables.size(); ++position) {
        for (const Symbol* dependency : dependenciesOf(*variables[position])) {
            dependants[positions[*dependency]].push_back(position);
            ++waitingFor[position];
        }
        if (waitingFor[position] == 0) {
            ready.push(position);
        }
    }
    while (!ready.empty()) {
        const std::size_t next = ready.top();
        ready.pop();
        model.initialisationOrder.push_back(variables[next]);
        for (const std::size_t dependant : dependants[next]) {
            if (--waitingFor[dependant] == 0) {
                ready.push(dependant);
            }
        }
    }
    const auto stuck = std::ranges::find_if(waitingFor, [](std::size_t count) { return count > 0; });
    if (stuck != waitingFor.end() && !diagnostics.hasErrors()) {
        // Each variable that is stuck waits for another. The first that this way comes to twice is on the cycle.
        const Symbol* variable = variables[static_cast<std::size_t>(stuck - waitingFor.begin())];
        for (std::unordered_set<const Symbol*> visited; visited.insert(variable).second;) {
            const std::vector<const Symbol*> needed = dependenciesOf(*variable);
            variable =
                *std::ranges::find_if(needed, [&](const Symbol* each) { return waitingFor[positions[*each]] > 0; });
        }
        diagnostics.error(variable->span, fmt::format("the initial value of '{}' depends on itself", variable->name))
            .note("assign the value in 'main' instead");
    }
}

} // namespace triad::go
