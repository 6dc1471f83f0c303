// Moves the constant out of an index and into the address: `a[i - 1]` becomes `(a - 1)[i]`, and then shares its scaled
// index with `a[i]`.
#include "triad/ir/make.hpp"
#include "triad/opt/definitions.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

namespace triad::opt {

using namespace ir;

void foldAddresses(Function& function, const Context& context) {
    const auto isIndexed = [](const Instruction& each) {
        return each.accessesMemory() && each.operands[0].isAddress() && each.operands[1].isRegister();
    };
    if (!hasInstruction(function, isIndexed)) {
        return;
    }
    const WordWidth width = context.width();
    const Definitions definitions(function);
    // A sum that goes on into a phi is needed anyway, and would keep its old operand alive beside it.
    IdVector<Register, bool> feedsPhi(function.registerCount);
    for (const Block& block : function.blocks) {
        for (const Phi& phi : block.phis) {
            for (const PhiInput& input : phi.inputs) {
                if (input.value.isRegister()) {
                    feedsPhi[input.value.asRegister()] = true;
                }
            }
        }
    }
    Insertions insertions;
    for (const BlockId id : function.blocks.ids()) {
        for (std::size_t position = 0; position < function[id].instructions.size(); ++position) {
            Instruction& access = function[id].instructions[position];
            if (!isIndexed(access)) {
                continue;
            }
            const Instruction* product = definitions.withConstant(access.operands[1], Opcode::Multiply);
            const Instruction* sum =
                definitions.withConstant(product != nullptr ? product->operands[0] : access.operands[1], Opcode::Add);
            if (sum == nullptr || feedsPhi[sum->result()]) {
                continue;
            }
            const Word scale = product != nullptr ? product->operands[1].number : 1;
            access.operands[0] = access.operands[0].plus(width.multiply(sum->operands[1].number, scale), width);
            access.operands[1] = sum->operands[0];
            if (product != nullptr) {
                access.operands[1] = function.newRegister();
                insertions.add(id, position,
                               makeBinary(Opcode::Multiply, access.operands[1].asRegister(), sum->operands[0],
                                          product->operands[1], access.span));
            }
        }
    }
    insertions.applyTo(function);
}

} // namespace triad::opt
