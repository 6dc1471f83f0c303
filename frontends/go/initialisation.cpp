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
std::vector<const Entity*> dependenciesOf(const Entity& variable) {
    std::vector<const Entity*> found;
    std::unordered_set<const Entity*> seen;
    for (std::vector<const Entity*> pending{&variable}; !pending.empty();) {
        const Entity* entity = pending.back();
        pending.pop_back();
        for (const Entity* mentioned : entity->references) {
            if (seen.insert(mentioned).second) {
                (mentioned->function ? pending : found).push_back(mentioned);
            }
        }
    }
    return found;
}

} // namespace

void Checker::initialiseInOrder() {
    std::vector<const Entity*> variables;
    std::unordered_map<const Entity*, std::size_t> positions;
    for (const Entity& entity : entities_) {
        if (!entity.variables.empty()) {
            positions[&entity] = variables.size();
            variables.push_back(&entity);
        }
    }
    std::vector<std::size_t> waitingFor(variables.size());
    std::vector<std::vector<std::size_t>> dependants(variables.size());
    std::priority_queue<std::size_t, std::vector<std::size_t>, std::greater<>> ready;
    for (std::size_t position = 0; position < variables.size(); ++position) {
        for (const Entity* dependency : dependenciesOf(*variables[position])) {
            dependants[positions.at(dependency)].push_back(position);
            ++waitingFor[position];
        }
        if (waitingFor[position] == 0) {
            ready.push(position);
        }
    }
    while (!ready.empty()) {
        const std::size_t next = ready.top();
        ready.pop();
        if (variables[next]->initialisation) {
            emit(variables[next]->initialisation);
        }
        for (const std::size_t dependant : dependants[next]) {
            if (--waitingFor[dependant] == 0) {
                ready.push(dependant);
            }
        }
    }
    const auto stuck = std::ranges::find_if(waitingFor, [](std::size_t count) { return count > 0; });
    if (stuck != waitingFor.end() && !diagnostics_.hasErrors()) {
        const ast::Variable& variable =
            program_.variables[variables[static_cast<std::size_t>(stuck - waitingFor.begin())]->variables[0]];
        diagnostics_
            .error(variable.span,
                   fmt::format("the initial value of '{}' depends on a variable that depends on itself", variable.name))
            .note("assign the value in 'main' instead");
    }
}

} // namespace triad::go
