// Which functions call which. There are no indirect calls, so the graph is exact.
#pragma once

#include "triad/ir/module.hpp"

#include <algorithm>
#include <span>

namespace triad::opt {

class CallGraph {
public:
    /// For each function, the callee of each of its calls.
    using Callees = IdVector<ir::FunctionId, std::vector<ir::FunctionId>>;

    explicit CallGraph(const ir::Module& module);
    /// For one who has walked the program already, and noted the calls.
    CallGraph(const ir::Module& module, Callees calleesOf);

    /// The functions that the entry or a handler can reach, callees before their callers. Those of one cycle are
    /// neighbours.
    const std::vector<ir::FunctionId>& bottomUp() const { return bottomUp_; }
    /// One for each call, so a callee may be named many times.
    const std::vector<ir::FunctionId>& callees(ir::FunctionId caller) const { return nodes_[caller].callees; }
    std::uint32_t callCount(ir::FunctionId callee) const { return nodes_[callee].callCount; }

    bool isReachable(ir::FunctionId function) const { return nodes_[function].cycle != noCycle; }
    bool isRecursive(ir::FunctionId function) const { return nodes_[function].isRecursive; }
    /// Whether each can lead to a call of the other, or they are the same.
    bool shareCycle(ir::FunctionId one, ir::FunctionId other) const { return nodes_[one].cycle == nodes_[other].cycle; }
    /// Whether the function is a handler, or one can reach it.
    bool runsInHandler(ir::FunctionId function) const { return nodes_[function].runsInHandler; }

    /// Adds to a set of functions all those that can lead to a call of one of them.
    IdVector<ir::FunctionId, bool> withCallers(IdVector<ir::FunctionId, bool> functions) const;

    /// Calls `visit` with the span of functions in each cycle, or each lone function, callees first.
    template <class Visit>
    void forEachCycle(Visit visit) const {
        for (auto first = bottomUp_.begin(); first != bottomUp_.end();) {
            const auto last = std::find_if(first, bottomUp_.end(), [&](auto id) { return !shareCycle(*first, id); });
            visit(std::span<const ir::FunctionId>(first, last));
            first = last;
        }
    }

private:
    static constexpr std::uint32_t noCycle = UINT32_MAX;

    struct Node {
        std::vector<ir::FunctionId> callees;
        std::uint32_t callCount = 0;
        std::uint32_t visitNumber = 0; ///< 0 until visited
        std::uint32_t cycle = noCycle;
        bool isRecursive = false;
        bool runsInHandler = false;
    };

    void search(ir::FunctionId root);

    IdVector<ir::FunctionId, Node> nodes_;
    std::vector<ir::FunctionId> bottomUp_;
};

} // namespace triad::opt
