// Removes copies by giving both their registers one name.
#pragma once

#include "triad/ir/module.hpp"

#include <span>

namespace triad::backends {

/// Joins the two sides of each copy, the most frequent first, unless they are live at once. The `fixed` registers keep
/// their names.
void coalesce(ir::Function& function, std::span<const ir::Register> fixed = {});

/// Gives each register the name `rename(register)`, and drops the copies that then do nothing.
template <class Rename>
void renameRegisters(ir::Function& function, Rename rename) {
    for (ir::Register& parameter : function.parameters) {
        parameter = rename(parameter);
    }
    for (ir::Block& block : function.blocks) {
        for (ir::Instruction& instruction : block.instructions) {
            for (ir::Value& operand : instruction.operands) {
                operand = operand.isRegister() ? ir::Value(rename(operand.asRegister())) : operand;
            }
            forEachBinding(instruction, [&](ir::Binding& binding) {
                binding.value =
                    binding.value->isRegister() ? ir::Value(rename(binding.value->asRegister())) : *binding.value;
            });
            for (ir::Register& result : instruction.results) {
                result = rename(result);
            }
        }
        block.eraseIf([](const ir::Instruction& each) {
            return each.opcode == ir::Opcode::Copy && each.operands[0] == ir::Value(each.result());
        });
    }
}

} // namespace triad::backends
