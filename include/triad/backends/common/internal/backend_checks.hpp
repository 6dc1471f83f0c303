// The costly checks that the backends make of their own work, under --verify-ir and in the tests.
// Each throws BrokenInvariant.
#pragma once

#include "triad/ir/module.hpp"

#include <functional>

namespace triad::backends {

/// Verifies the IR after a step of a backend, and names the step if it has broken a rule.
class StepVerifier {
public:
    /// One that is not enabled does nothing.
    StepVerifier(const ir::Module& module, bool isEnabled) : module_(module), isEnabled_(isEnabled) {}

    /// Checks every function that can run.
    void after(std::string_view step) const;
    void after(std::string_view step, const ir::Function& function) const;

private:
    const ir::Module& module_;
    bool isEnabled_;
};

/// What a register allocator has decided.
struct Allocation {
    /// Whether two different virtual registers are kept in the same machine register or cell.
    std::function<bool(ir::Register, ir::Register)> shareLocation;
    /// Whether a register keeps its value across a call. Left empty, every register does.
    std::function<bool(ir::Register, const ir::Instruction& call)> survives;
};

/// Checks that nothing overwrites a value that is still needed. The function has no phis.
void checkAllocation(const ir::Function& function, const Allocation& allocation);

} // namespace triad::backends
