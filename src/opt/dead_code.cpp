// Removes the instructions and phis whose results no effect depends on, dead cycles among them.
#include "triad/ir/semantics.hpp"
#include "triad/opt/definitions.hpp"
#include "triad/opt/passes.hpp"

#include <algorithm>

namespace triad::opt {
namespace {

using namespace ir;

IdVector<Register, bool> findNeeded(const Function& function) {
    IdVector<Register, bool> isNeeded(function.registerCount);
    std::vector<Register> pending;
    const auto need = [&](Value value) {
        if (value.isRegister() && !isNeeded[value.asRegister()]) {
            isNeeded[value.asRegister()] = true;
            pending.push_back(value.asRegister());
        }
    };
    for (const Block& block : function.blocks) {
        for (const Instruction& instruction : block.instructions) {
            if (hasEffect(instruction)) {
                std::for_each(instruction.operands.begin(), instruction.operands.end(), need);
            }
        }
    }
    const Definitions definitions(function);
    while (!pending.empty()) {
        const Register needed = pending.back();
        pending.pop_back();
        if (const Phi* phi = definitions.phiOf(needed)) {
            for (const PhiInput& input : phi->inputs) {
                need(input.value);
            }
        } else if (const Instruction* instruction = definitions.of(needed);
                   instruction != nullptr && !hasEffect(*instruction)) {
            std::for_each(instruction->operands.begin(), instruction->operands.end(), need);
        }
    }
    return isNeeded;
}

} // namespace

void removeDeadCode(Function& function, const Context& /*context*/) {
    const auto isNeeded = findNeeded(function);
    for (Block& block : function.blocks) {
        std::erase_if(block.phis, [&](const Phi& phi) { return !isNeeded[phi.result]; });
        std::erase_if(block.instructions, [&](const Instruction& instruction) {
            return !hasEffect(instruction) && !isNeeded[instruction.result()];
        });
    }
}

} // namespace triad::opt
