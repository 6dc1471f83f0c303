// Any operand on tac can read memory, so a load that stands just before its user costs nothing.
#include "steps.hpp"
#include "triad/opt/edit.hpp"

namespace triad::backends::tac {
namespace {

using ir::Register;
using ir::Value;

bool hasFixedAddress(const ir::Instruction& load) {
    return !load.operands[0].isRegister() && !load.operands[1].isRegister();
}

class LoadSinker {
public:
    explicit LoadSinker(ir::Function& function)
        : function_(function), usesLeft_(opt::countUses(function)), loads_(function.registerCount) {}

    void run() {
        for (ir::Block& block : function_.blocks) {
            if (findSinkable(block)) {
                std::vector<ir::Instruction> sunk;
                sunk.reserve(block.instructions.size());
                for (const ir::Instruction& instruction : block.instructions) {
                    if (instruction.opcode != ir::Opcode::Load || !sinks(instruction.result())) {
                        append(instruction, sunk);
                    }
                }
                block.instructions = std::move(sunk);
            }
        }
    }

private:
    struct Load {
        const ir::Instruction* instruction = nullptr;
        std::uint32_t stretch = 0; ///< numbers the runs of instructions in which memory does not change
    };

    /// A load sinks if every use of it is in its own stretch.
    bool findSinkable(const ir::Block& block) {
        bool anySinks = false;
        ++stretch_;
        for (const ir::Instruction& instruction : block.instructions) {
            for (const Value operand : instruction.operands) {
                const Load load = operand.isRegister() ? loads_[operand.asRegister()] : Load{};
                if (load.stretch == stretch_ &&
                    (instruction.opcode != ir::Opcode::Load || hasFixedAddress(*load.instruction))) {
                    anySinks = --usesLeft_[operand.asRegister()] == 0 || anySinks;
                }
            }
            if (instruction.opcode == ir::Opcode::Store || instruction.opcode == ir::Opcode::Call) {
                ++stretch_;
            } else if (instruction.opcode == ir::Opcode::Load &&
                       (usesLeft_[instruction.result()] == 1 || hasFixedAddress(instruction))) {
                loads_[instruction.result()] = {&instruction, stretch_};
            }
        }
        return anySinks;
    }

    bool sinks(Register loaded) const { return loads_[loaded].instruction != nullptr && usesLeft_[loaded] == 0; }

    void append(ir::Instruction instruction, std::vector<ir::Instruction>& sunk) {
        for (Value& operand : instruction.operands) {
            if (operand.isRegister() && sinks(operand.asRegister())) {
                ir::Instruction load = *loads_[operand.asRegister()].instruction;
                operand = load.results[0] = function_.newRegister();
                append(std::move(load), sunk);
            }
        }
        sunk.push_back(std::move(instruction));
    }

    ir::Function& function_;
    IdVector<Register, std::uint32_t> usesLeft_;
    IdVector<Register, Load> loads_;
    std::uint32_t stretch_ = 0;
};

} // namespace

void sinkLoads(ir::Function& function) {
    LoadSinker(function).run();
}

} // namespace triad::backends::tac
