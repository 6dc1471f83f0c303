// Code sinking for loads, within a block. It moves each load down to just before the instruction that uses it, where
// fold_operands.cpp can make it an operand.
//
//     %x = load @a, %i                    %y = mul %n, 3
//     %y = mul %n, 3          becomes     %x = load @a, %i
//     %z = add %x, %y                     %z = add %x, %y
//
// A load from a fixed address is repeated before each of its uses, as such an operand costs nothing.
//
// A load never moves past a store or a call, so it reads the same memory. The function is in SSA form, so its address
// has not changed either.
#include "steps.hpp"
#include "triad/opt/edit.hpp"
#include "triad/support/internal/invariant.hpp"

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
                std::vector<ir::Marker> markers;
                for (ir::Instruction& instruction : block.instructions) {
                    instruction.takeMarkers(markers);
                    if (instruction.opcode != ir::Opcode::Load || !sinks(instruction.result())) {
                        append(instruction, sunk);
                    } else {
                        markers = std::exchange(instruction.markers, {});
                    }
                }
                block.instructions = std::move(sunk);
            }
        }
    }

private:
    struct Load {
        const ir::Instruction* instruction = nullptr;
        std::uint32_t memoryVersion = 0; ///< of the memory that it reads
    };

    /// Counts off the uses to which a load can be moved. It sinks if that leaves none. Returns whether any load does.
    bool findSinkable(const ir::Block& block) {
        bool anySinks = false;
        ++memoryVersion_;
        for (const ir::Instruction& instruction : block.instructions) {
            for (const Value operand : instruction.operands) {
                const Load load = operand.isRegister() ? loads_[operand.asRegister()] : Load{};
                const bool isSameMemory = load.memoryVersion == memoryVersion_;
                // A load from a computed address cannot be part of another load's operand.
                if (isSameMemory && (instruction.opcode != ir::Opcode::Load || hasFixedAddress(*load.instruction))) {
                    anySinks = --usesLeft_[operand.asRegister()] == 0 || anySinks;
                }
            }
            if (instruction.opcode == ir::Opcode::Store || instruction.opcode == ir::Opcode::Call) {
                ++memoryVersion_;
            } else if (instruction.opcode == ir::Opcode::Load &&
                       (usesLeft_[instruction.result()] == 1 || hasFixedAddress(instruction))) {
                loads_[instruction.result()] = {&instruction, memoryVersion_};
            }
        }
        return anySinks;
    }

    bool sinks(Register loaded) const { return loads_[loaded].instruction != nullptr && usesLeft_[loaded] == 0; }

    /// Appends an instruction, with a copy of each sunk load that it uses in front of it.
    void append(ir::Instruction instruction, std::vector<ir::Instruction>& sunk) {
        for (Value& operand : instruction.operands) {
            if (operand.isRegister() && sinks(operand.asRegister())) {
                ir::Instruction load = *loads_[operand.asRegister()].instruction;
                load.results[0] = function_.newRegister();
                forEachBinding(instruction, [&](ir::Binding& binding) {
                    binding.value = binding.value == operand ? load.result() : binding.value;
                });
                operand = load.result();
                append(std::move(load), sunk);
            }
        }
        sunk.push_back(std::move(instruction));
    }

    ir::Function& function_;
    IdVector<Register, std::uint32_t> usesLeft_;
    IdVector<Register, Load> loads_;
    std::uint32_t memoryVersion_ = 0; ///< goes up at each block, and wherever memory may change
};

} // namespace

void sinkLoads(ir::Function& function) {
    checkInvariant(function.isSsa, "loads are sunk in SSA form");
    LoadSinker(function).run();
}

} // namespace triad::backends::tac
