// Constant folding and copy propagation, with the identities of algebra.hpp.
//
//     %a = copy 6
//     %b = mul %a, 7
//     branch lt %b, 50, yes, no       becomes     jump yes        and 42 stands wherever %b stood
//
// The blocks are taken in reverse postorder, so an instruction's operands have been simplified before it is. A result
// that is known turns into a copy, and a copy is removed by putting its source in place of each use. In SSA form that
// is always safe, since a register has the same value everywhere. A division by zero is never folded, so it still
// faults.
#include "algebra.hpp"
#include "triad/ir/control_flow.hpp"
#include "triad/ir/internal/prefetch.hpp"
#include "triad/ir/semantics.hpp"
#include "triad/opt/edit.hpp"
#include "triad/opt/passes.hpp"

namespace triad::opt {
namespace {

using namespace ir;

class Folder {
public:
    Folder(Function& function, WordWidth width)
        : function_(function), width_(width), definitions_(function), replacements_(function) {}

    void run() {
        const ControlFlow flow(function_);
        for (const BlockId block : flow.order()) {
            foldPhis(function_[block]);
            foldInstructions(block);
        }
        // A phi's inputs around a loop are known only now.
        for (const BlockId block : flow.order()) {
            foldPhis(function_[block]);
            std::erase_if(function_[block].phis, [&](const Phi& phi) { return isReplaced(phi); });
        }
        for (const BlockId block : blocksWithCopies_) {
            function_[block].eraseIf([](const Instruction& each) { return each.opcode == Opcode::Copy; });
        }
        replacements_.applyTo(function_);
        if (removedEdge_) {
            tidyBlocks(function_);
        }
    }

private:
    bool isReplaced(const Phi& phi) { return replacements_.resolve(phi.result) != Value(phi.result); }

    void foldPhis(const Block& block) {
        for (const Phi& phi : block.phis) {
            if (const auto only = isReplaced(phi) ? std::nullopt : soleInput(phi)) {
                replacements_.replace(phi.result, *only);
            }
        }
    }

    /// A phi whose inputs are all one value, or the phi itself, is just that value.
    std::optional<Value> soleInput(const Phi& phi) {
        std::optional<Value> sole;
        for (const PhiInput& input : phi.inputs) {
            const Value value = replacements_.resolve(input.value);
            if (value == Value(phi.result)) {
                continue;
            }
            if (sole && *sole != value) {
                return std::nullopt;
            }
            sole = value;
        }
        return sole;
    }

    void foldInstructions(BlockId id) {
        Block& block = function_[id];
        prefetchAfter(block, function_);
        for (Instruction& instruction : block.instructions) {
            replacements_.applyTo(instruction);
            if (isArithmetic(instruction.opcode)) {
                simplifyArithmetic(instruction, definitions_, width_);
            } else if (instruction.accessesMemory()) {
                foldAccess(instruction);
            }
            if (instruction.opcode == Opcode::Copy) {
                replacements_.replace(instruction.result(), instruction.operands[0]);
                if (blocksWithCopies_.empty() || blocksWithCopies_.back() != id) {
                    blocksWithCopies_.push_back(id);
                }
            }
        }
        if (block.terminator().opcode == Opcode::Branch) {
            if (const auto outcome = simplifyTest(block.terminator(), definitions_, width_)) {
                takeOnly(block, block.successors[*outcome ? 0 : 1]);
                removedEdge_ = true;
            }
        }
    }

    void foldAccess(Instruction& access) const {
        foldAddress(access);
        if (access.opcode == Opcode::Store && access.isByte) {
            dropByteMask(access.operands[2]);
        }
    }

    /// Moves whatever is constant in an address into its base, which then shows the variable that is accessed.
    void foldAddress(Instruction& access) const {
        Value& base = access.operands[0];
        Value& offset = access.operands[1];
        if (const Instruction* sum = definitions_.of(base, Opcode::Add); sum != nullptr && offset.isConstant()) {
            const Value term = sum->operands[1];
            if (term.isAddress()) {
                base = term.plus(offset.number, width_); // (%i + @a), 2 becomes @a+2, %i
                offset = sum->operands[0];
            } else if (term.isConstant() && access.access == Access::Plain) {
                // (%p + 4), 2 becomes %p, 6. This is for plain accesses only, since abCore16 reaches its devices
                // only by instructions that have no offset.
                offset = offset.plus(term.number, width_);
                base = sum->operands[0];
            }
        }
        if (!base.isRegister() && offset.isConstant()) {
            base = base.plus(offset.number, width_);
            offset = Value::constant(0);
        }
    }

    /// A byte store keeps only the low eight bits in any case.
    void dropByteMask(Value& stored) const {
        const Instruction* mask = definitions_.withConstant(stored, Opcode::And);
        if (mask != nullptr && (mask->operands[1].number & 0xFF) == 0xFF) {
            stored = mask->operands[0];
        }
    }

    Function& function_;
    WordWidth width_;
    Definitions definitions_;
    Replacements replacements_;
    std::vector<BlockId> blocksWithCopies_;
    bool removedEdge_ = false;
};

} // namespace

void fold(Function& function, const Context& context) {
    Folder(function, context.width()).run();
}

} // namespace triad::opt
