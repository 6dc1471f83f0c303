// A walk over the numbers that a program contains, to see which addresses it may use.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::backends::sal {

/// Calls `visit(number, instruction, position)` for each constant operand. For the input of a phi and the first value
/// of a global, the instruction is null.
template <class Visit>
void forEachNumber(const ir::Module& module, Visit visit) {
    const auto visitValue = [&](ir::Value value, const ir::Instruction* user, std::size_t position) {
        if (value.isConstant()) {
            visit(value.number, user, position);
        }
    };
    for (const ir::Global& global : module.globals) {
        for (const Word number : global.initial) {
            visitValue(ir::Value::constant(number), nullptr, 0);
        }
    }
    for (const ir::Function& function : module.functions) {
        for (const ir::Block& block : function.blocks) {
            for (const ir::Phi& phi : block.phis) {
                for (const ir::PhiInput& input : phi.inputs) {
                    visitValue(input.value, nullptr, 0);
                }
            }
            for (const ir::Instruction& instruction : block.instructions) {
                for (std::size_t position = 0; position < instruction.operands.size(); ++position) {
                    visitValue(instruction.operands[position], &instruction, position);
                }
            }
        }
    }
}

} // namespace triad::backends::sal
