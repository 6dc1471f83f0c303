// Adds up the stack that functions take along the deepest chain of calls.
#pragma once

#include "triad/backends/backends.hpp"
#include "triad/opt/call_graph.hpp"

namespace triad::backends {

/// What one function takes, counted from its entry.
struct StackUse {
    struct Call {
        ir::FunctionId callee;
        std::int64_t depth; ///< on entry to the callee
    };

    std::int64_t deepest = 0; ///< its callees aside
    std::vector<Call> calls;
};

/// A handler may strike at the deepest point, but not inside another.
StackDepth measureStack(const ir::Module& module, const opt::CallGraph& calls,
                        const IdVector<ir::FunctionId, StackUse>& uses);

} // namespace triad::backends
