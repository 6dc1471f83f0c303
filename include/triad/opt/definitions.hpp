// Where each register of an SSA function is defined. It lasts until instructions are added, moved or removed.
#pragma once

#include "triad/ir/module.hpp"

namespace triad::opt {

class Definitions {
public:
    explicit Definitions(const ir::Function& function);

    /// The instruction that defines a value; null for a phi, a parameter, or what is not a register.
    const ir::Instruction* of(ir::Value value) const {
        return isKnown(value) ? sites_[value.asRegister()].instruction : nullptr;
    }
    /// The same, but only if it has this opcode.
    const ir::Instruction* of(ir::Value value, ir::Opcode opcode) const {
        const ir::Instruction* instruction = of(value);
        return instruction != nullptr && instruction->opcode == opcode ? instruction : nullptr;
    }
    /// The same, but only if its second operand is a constant.
    const ir::Instruction* withConstant(ir::Value value, ir::Opcode opcode) const {
        const ir::Instruction* instruction = of(value, opcode);
        return instruction != nullptr && instruction->operands[1].isConstant() ? instruction : nullptr;
    }
    /// For a pass that is to change that instruction. The function is the one that was analysed.
    ir::Instruction* editable(ir::Value value, ir::Function& function) const {
        const ir::Instruction* instruction = of(value);
        if (instruction == nullptr) {
            return nullptr;
        }
        std::vector<ir::Instruction>& instructions = function[blockOf(value)].instructions;
        return &instructions[static_cast<std::size_t>(instruction - instructions.data())];
    }
    /// Parameters, constants and addresses belong to the entry block.
    ir::BlockId blockOf(ir::Value value) const {
        return isKnown(value) ? sites_[value.asRegister()].block : ir::entryBlock;
    }

private:
    struct Site {
        const ir::Instruction* instruction = nullptr;
        ir::BlockId block = ir::entryBlock;
    };

    bool isKnown(ir::Value value) const { return value.isRegister() && value.index < sites_.size(); }

    IdVector<ir::Register, Site> sites_;
};

} // namespace triad::opt
