// Finds the worst case of the stack, as the longest path through the call graph.
//
// Callees come before their callers, so each function's depth is known when it is needed. The exception is a call that
// closes a cycle: that counts as 0, so recursion is counted once, and what each further level takes is given
// separately.
#include "triad/backends/common/stack_depth.hpp"

#include <algorithm>

namespace triad::backends {

StackDepth measureStack(const ir::Module& module, const opt::CallGraph& calls,
                        const IdVector<ir::FunctionId, StackUse>& uses) {
    StackDepth stack;
    IdVector<ir::FunctionId, std::int64_t> depths(module.functions.size());
    std::int64_t deepestHandler = 0;
    for (const ir::FunctionId id : calls.bottomUp()) {
        std::int64_t depth = uses[id].deepest;
        for (const StackUse::Call call : uses[id].calls) {
            depth = std::max(depth, call.depth + depths[call.callee]);
            if (calls.shareCycle(id, call.callee) && call.depth > stack.perLevel) {
                stack.recursiveFunction = module[id].name;
                stack.perLevel = call.depth;
            }
        }
        depths[id] = depth;
        deepestHandler = std::max(deepestHandler, module[id].interruptLine ? depth : 0);
    }
    stack.deepest = depths[module.entry] + deepestHandler;
    return stack;
}

} // namespace triad::backends
