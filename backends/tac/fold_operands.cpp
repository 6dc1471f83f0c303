// Operand folding, the tree-covering part of instruction selection. Any operand on tac can be a place in memory, so a
// value that is used just once often needs no cell of its own:
//
//     %x = load @a, %i
//     %y = add %x, 1          becomes     add a(i) #1 b(i)
//     store @b, %i, %y
//
// Four kinds of result are folded: a load, into the instruction that reads it; an operation, into the store of its
// result, or a call or return that passes nothing else; and a remainder or a call's result, which are read from the
// cell where DIV or the callee leaves them.
//
// A folded load or operation takes effect only at the next instruction that is not folded, its root. Nothing is written
// in between, so its operands still hold their values then. A remainder or a call's result is folded only if all its
// readers come before the next instruction that could overwrite its cell.
#include "steps.hpp"
#include "triad/ir/semantics.hpp"

namespace triad::backends::tac {
namespace {

using ir::Register;
using ir::Value;

/// Whether it becomes a MUL or a DIV, which write the cell after their destination too. A shift by more than one does.
bool writesTwoCells(const ir::Instruction& instruction) {
    if (ir::isShift(instruction.opcode)) {
        return !instruction.operands[1].is(1);
    }
    return ir::isDivision(instruction.opcode) ||
           (instruction.opcode == ir::Opcode::Multiply && !instruction.operands[1].is(2));
}

class OperandFolder {
public:
    OperandFolder(const ir::Function& function, ir::FunctionId id)
        : function_(function), id_(id), mentions_(function.registerCount), isFolded_(function.registerCount) {}

    IdVector<Register, bool> run(const Pins& pins) {
        countMentions();
        for (const Pin& pin : pins) {
            mentions_[pin.holder].writes += 2; // other functions see this cell, so it never counts as written just once
        }
        for (const ir::Block& block : function_.blocks) {
            foldBlock(block);
        }
        return std::move(isFolded_);
    }

private:
    struct Mentions {
        std::uint32_t writes = 0;
        std::uint32_t reads = 0;
        std::uint32_t readsInBlock = 0; ///< after the write, in the same block
        const ir::Block* writtenIn = nullptr;
        const ir::Instruction* lastReader = nullptr;
    };

    void countMentions() {
        for (const Register parameter : function_.parameters) {
            ++mentions_[parameter].writes;
        }
        for (const ir::Block& block : function_.blocks) {
            for (const ir::Instruction& instruction : block.instructions) {
                for (const Value operand : instruction.operands) {
                    if (operand.isRegister()) {
                        Mentions& mentions = mentions_[operand.asRegister()];
                        ++mentions.reads;
                        mentions.readsInBlock += mentions.writtenIn == &block ? 1 : 0;
                        mentions.lastReader = &instruction;
                    }
                }
                for (const Register result : instruction.results) {
                    ++mentions_[result].writes;
                    mentions_[result].writtenIn = &block;
                }
            }
        }
    }

    /// Whether a register is written once, and read only in the same block, no later than at `limit`.
    bool isUsedOnlyUpTo(Register written, const ir::Instruction* limit) const {
        const Mentions& mentions = mentions_[written];
        return mentions.writes == 1 && mentions.reads > 0 && mentions.reads == mentions.readsInBlock &&
               mentions.lastReader <= limit;
    }

    /// A call of the function itself, or a return of several values, writes several cells in turn. A folded load might
    /// then read one of those after it has been overwritten.
    bool movesInParallel(const ir::Instruction& instruction) const {
        return (instruction.opcode == ir::Opcode::Call && instruction.callee == id_) ||
               (instruction.opcode == ir::Opcode::Return && instruction.operands.size() > 1);
    }

    bool canFoldInto(const ir::Instruction& instruction, const ir::Instruction& root) const {
        if (instruction.results.size() != 1 || !isUsedOnlyUpTo(instruction.result(), &root) ||
            mentions_[instruction.result()].reads > 1) {
            return false;
        }
        if (instruction.opcode == ir::Opcode::Load) {
            const bool feedsAddress = mentions_[instruction.result()].lastReader->opcode == ir::Opcode::Load;
            const bool isComputed = instruction.operands[0].isRegister() || instruction.operands[1].isRegister();
            // The modes of an operand do not nest, so a computed address cannot be part of another.
            return !movesInParallel(root) && !(feedsAddress && isComputed);
        }
        const bool passesOneValue =
            (root.opcode == ir::Opcode::Call || root.opcode == ir::Opcode::Return) && root.operands.size() == 1;
        return ir::isArithmetic(instruction.opcode) && !writesTwoCells(instruction) &&
               (root.opcode == ir::Opcode::Store || passesOneValue) &&
               root.operands.back() == Value(instruction.result());
    }

    /// Goes backwards, so that each instruction meets its root, and the next overwrite, before it is looked at itself.
    void foldBlock(const ir::Block& block) {
        const ir::Instruction* root = &block.terminator();
        const ir::Instruction* nextOverwrite = root; // of the cells where remainders and results arrive
        for (auto each = block.instructions.rbegin() + 1; each != block.instructions.rend(); ++each) {
            if (canFoldInto(*each, *root)) {
                isFolded_[each->result()] = true;
                continue;
            }
            root = &*each;
            const bool isCall = root->opcode == ir::Opcode::Call;
            if (ir::isDivision(root->opcode) || (isCall && root->results.size() == 1)) {
                isFolded_[root->results.back()] = isUsedOnlyUpTo(root->results.back(), nextOverwrite);
            }
            if (isCall || writesTwoCells(*root)) {
                nextOverwrite = root;
            }
        }
    }

    const ir::Function& function_;
    ir::FunctionId id_;
    IdVector<Register, Mentions> mentions_;
    IdVector<Register, bool> isFolded_;
};

} // namespace

IdVector<Register, bool> findFolded(const ir::Function& function, ir::FunctionId id, const Pins& pins) {
    return OperandFolder(function, id).run(pins);
}

} // namespace triad::backends::tac
