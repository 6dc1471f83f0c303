// Stand-ins for the operations that neither machine has.
#pragma once

#include "triad/backends/common/expander.hpp"
#include "triad/ir/routines.hpp"

namespace triad::backends {

/// Links from a machine's own routines, and from those that serve every machine.
class Runtime {
public:
    Runtime(ir::Module& module, std::string_view machineRoutines);

    /// Invalidates references to the module's functions, unless the routine is linked already.
    ir::FunctionId link(std::string_view name) { return linker_.link(name); }

private:
    std::string library_;
    ir::RoutineLinker linker_;
};

/// Applies `legalise` to each function that can run, then to the routines that this links. The function is out of the
/// module meanwhile, so linking cannot move it.
template <class Legalise>
void legaliseEach(ir::Module& module, Legalise legalise) {
    for (std::size_t index = 0; index < module.functions.size(); ++index) {
        const ir::FunctionId id(index);
        ir::Function function = std::move(module[id]);
        module[id].name = function.name;
        module[id].parameters = function.parameters;
        module[id].resultCount = function.resultCount;
        legalise(function);
        module[id] = std::move(function);
    }
}

/// Gives every division two results, the quotient and the remainder, as both machines compute them together. In SSA
/// form, the division and the remainder of the same operands in one block become one instruction.
void pairDivisions(ir::Function& function);

/// Makes the 0 or 1 of a Compare with a branch.
void expandCompare(const ir::Instruction& compare, Expander& expander);

/// Whether a shift is a logical one by a constant from 1 to the width less one.
bool isSimpleShift(const ir::Instruction& shift, WordWidth width);
/// Leaves only simple shifts and calls.
void expandShift(const ir::Instruction& shift, Expander& expander, Runtime& runtime, WordWidth width);

} // namespace triad::backends
