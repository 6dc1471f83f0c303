// The check of an allocation computes liveness by itself, with the textbook's backward data-flow analysis:
//
//     live-out(b) = the union of live-in(s), over the successors s of b
//     live-in(b)  = used(b), and whatever of live-out(b) is not defined in b
//
// The allocators use the much quicker live intervals of lifetimes.cpp. The two share no code, so a mistake in either
// shows as a disagreement.
#include "triad/backends/common/internal/backend_checks.hpp"

#include "triad/ir/internal/verify_backend_ir.hpp"
#include "triad/opt/call_graph.hpp"
#include "triad/support/internal/invariant.hpp"

#include <fmt/core.h>
#include <set>

namespace triad::backends {
namespace {

using LiveSet = std::set<ir::Register>;

/// Turns what is live after an instruction into what is live before it.
void stepBackOver(const ir::Instruction& instruction, LiveSet& live) {
    for (const ir::Register result : instruction.results) {
        live.erase(result);
    }
    for (const ir::Value operand : instruction.operands) {
        if (operand.isRegister()) {
            live.insert(operand.asRegister());
        }
    }
}

class AllocationChecker {
public:
    AllocationChecker(const ir::Function& function, const Allocation& allocation)
        : function_(function), allocation_(allocation), liveIn_(function.blocks.size()) {}

    void run() {
        solveLiveness();
        for (const ir::Register parameter : function_.parameters) {
            checkWrite(parameter, liveIn_[ir::entryBlock], {});
        }
        for (const ir::Block& block : function_.blocks) {
            LiveSet live = liveOut(block);
            for (auto each = block.instructions.rbegin(); each != block.instructions.rend(); ++each) {
                checkInstruction(*each, live);
                stepBackOver(*each, live);
            }
        }
    }

private:
    LiveSet liveOut(const ir::Block& block) const {
        LiveSet live;
        for (const ir::BlockId successor : block.successors) {
            live.insert(liveIn_[successor].begin(), liveIn_[successor].end());
        }
        return live;
    }

    /// The sets only grow, so this reaches a fixed point.
    void solveLiveness() {
        for (bool hasGrown = true; hasGrown;) {
            hasGrown = false;
            for (std::size_t index = function_.blocks.size(); index-- > 0;) {
                const ir::BlockId id(index);
                LiveSet live = liveOut(function_[id]);
                std::for_each(function_[id].instructions.rbegin(), function_[id].instructions.rend(),
                              [&](const ir::Instruction& each) { stepBackOver(each, live); });
                hasGrown = hasGrown || live.size() > liveIn_[id].size();
                liveIn_[id] = std::move(live);
            }
        }
    }

    void checkInstruction(const ir::Instruction& instruction, const LiveSet& liveAfter) const {
        const bool isCopy = instruction.opcode == ir::Opcode::Copy;
        for (const ir::Register result : instruction.results) {
            checkWrite(result, liveAfter, isCopy ? instruction.operands[0] : ir::Value());
        }
        if (instruction.opcode != ir::Opcode::Call || !allocation_.survives) {
            return;
        }
        for (const ir::Register live : liveAfter) {
            if (!instruction.results.contains(live) && !allocation_.survives(live, instruction)) {
                fail(fmt::format("a call overwrites %{}", live.index));
            }
        }
    }

    /// A copy may share a location with its source, since that writes the same value again.
    void checkWrite(ir::Register written, const LiveSet& liveAfter, ir::Value copied) const {
        for (const ir::Register live : liveAfter) {
            if (live != written && ir::Value(live) != copied && allocation_.shareLocation(written, live)) {
                fail(fmt::format("%{} overwrites %{}", written.index, live.index));
            }
        }
    }

    [[noreturn]] void fail(const std::string& what) const {
        throw BrokenInvariant(
            fmt::format("invalid register allocation in @{}: {}, which is still needed", function_.name, what));
    }

    const ir::Function& function_;
    const Allocation& allocation_;
    IdVector<ir::BlockId, LiveSet> liveIn_;
};

} // namespace

void StepVerifier::after(std::string_view step) const {
    if (isEnabled_) {
        const opt::CallGraph calls(module_);
        for (const ir::FunctionId id : calls.bottomUp()) {
            after(step, module_[id]);
        }
    }
}

void StepVerifier::after(std::string_view step, const ir::Function& function) const {
    if (const auto violation = isEnabled_ ? ir::verifyBackendIr(module_, function) : std::nullopt) {
        throw BrokenInvariant(fmt::format("invalid IR after '{}': {}", step, violation->message));
    }
}

void checkAllocation(const ir::Function& function, const Allocation& allocation) {
    AllocationChecker(function, allocation).run();
}

} // namespace triad::backends
