// Reassociation of addresses: moves the constant part of an index into the base. `a[i - 1]` becomes `(a - 1)[i]`.
//
//     %j = add %i, -1
//     %k = mul %j, 2          becomes     %k = mul %i, 2
//     %x = load @a, %k                    %x = load @a-2, %k
//
// Value numbering can then share %k with `a[i]`. Addresses wrap like any word, so the sum is the same.
#include "triad/ir/make.hpp"
#include "triad/opt/definitions.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

namespace triad::opt {
namespace {

using namespace ir;

bool isIndexed(const Instruction& instruction) {
    return instruction.accessesMemory() && instruction.operands[0].isAddress() && instruction.operands[1].isRegister();
}

IdVector<Register, bool> findPhiInputs(const Function& function) {
    IdVector<Register, bool> isPhiInput(function.registerCount);
    for (const Block& block : function.blocks) {
        for (const Phi& phi : block.phis) {
            for (const PhiInput& input : phi.inputs) {
                if (input.value.isRegister()) {
                    isPhiInput[input.value.asRegister()] = true;
                }
            }
        }
    }
    return isPhiInput;
}

class AddressFolder {
public:
    AddressFolder(Function& function, WordWidth width)
        : function_(function), width_(width), definitions_(function), isPhiInput_(findPhiInputs(function)) {}

    void run() {
        for (const BlockId block : function_.blocks.ids()) {
            for (std::size_t position = 0; position < function_[block].instructions.size(); ++position) {
                if (isIndexed(function_[block].instructions[position])) {
                    foldIndex(block, position);
                }
            }
        }
        insertions_.applyTo(function_);
    }

private:
    /// Looks for an index of the form `i + c`, or `(i + c) * scale`.
    void foldIndex(BlockId block, std::size_t position) {
        Instruction& access = function_[block].instructions[position];
        Value& base = access.operands[0];
        Value& index = access.operands[1];
        const Instruction* product = definitions_.withConstant(index, Opcode::Multiply);
        const Instruction* sum =
            definitions_.withConstant(product != nullptr ? product->operands[0] : index, Opcode::Add);
        // A sum that goes into a phi is needed anyway. Using its operand here would keep both alive at once.
        if (sum == nullptr || isPhiInput_[sum->result()]) {
            return;
        }
        const Word scale = product != nullptr ? product->operands[1].number : 1;
        base = base.plus(width_.multiply(sum->operands[1].number, scale), width_);
        index = sum->operands[0];
        if (product != nullptr) {
            const Register scaled = function_.newRegister();
            insertions_.add(block, position,
                            makeBinary(Opcode::Multiply, scaled, index, product->operands[1], access.span));
            index = scaled;
        }
    }

    Function& function_;
    WordWidth width_;
    Definitions definitions_;
    IdVector<Register, bool> isPhiInput_;
    Insertions insertions_;
};

} // namespace

void foldAddresses(Function& function, const Context& context) {
    if (hasInstruction(function, isIndexed)) {
        AddressFolder(function, context.width()).run();
    }
}

} // namespace triad::opt
