// Finds the registers that need no cell. A fused load or operation takes effect only at the next instruction that is
// not fused; nothing is written in between, so its operands still hold their values then.
#include "steps.hpp"
#include "triad/ir/semantics.hpp"

namespace triad::backends::tac {
namespace {

using ir::Register;
using ir::Value;

/// MUL and DIV write the cell behind their destination too.
bool writesTwoCells(const ir::Instruction& instruction) {
    if (ir::isShift(instruction.opcode)) {
        return !instruction.operands[1].is(1);
    }
    return ir::isDivision(instruction.opcode) ||
           (instruction.opcode == ir::Opcode::Multiply && !instruction.operands[1].is(2));
}

class Fuser {
public:
    Fuser(const ir::Function& function, ir::FunctionId id)
        : function_(function), id_(id), mentions_(function.registerCount), isFused_(function.registerCount) {}

    IdVector<Register, bool> run(const Pins& pins) {
        countMentions();
        for (const Pin& pin : pins) {
            mentions_[pin.holder].writes += 2; // other functions see it
        }
        for (const ir::Block& block : function_.blocks) {
            fuseBlock(block);
        }
        return std::move(isFused_);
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

    /// Whether a register is written once, and read only between there and `limit`.
    bool isSpentBy(Register written, const ir::Instruction* limit) const {
        const Mentions& mentions = mentions_[written];
        return mentions.writes == 1 && mentions.reads > 0 && mentions.reads == mentions.readsInBlock &&
               mentions.lastReader <= limit;
    }

    /// Moves into the function's own cells, or into several result cells, might overwrite what a later one reads.
    bool movesInParallel(const ir::Instruction& instruction) const {
        return (instruction.opcode == ir::Opcode::Call && instruction.callee == id_) ||
               (instruction.opcode == ir::Opcode::Return && instruction.operands.size() > 1);
    }

    bool canDefer(const ir::Instruction& instruction, const ir::Instruction& root) const {
        if (instruction.results.size() != 1 || !isSpentBy(instruction.result(), &root) ||
            mentions_[instruction.result()].reads > 1) {
            return false;
        }
        if (instruction.opcode == ir::Opcode::Load) {
            const bool feedsAddress = mentions_[instruction.result()].lastReader->opcode == ir::Opcode::Load;
            const bool isComputed = instruction.operands[0].isRegister() || instruction.operands[1].isRegister();
            return !movesInParallel(root) && !(feedsAddress && isComputed);
        }
        return ir::isArithmetic(instruction.opcode) && !writesTwoCells(instruction) &&
               root.opcode == ir::Opcode::Store && root.operands[2] == Value(instruction.result());
    }

    void fuseBlock(const ir::Block& block) {
        const ir::Instruction* root = &block.terminator();
        const ir::Instruction* nextOverwrite = root; // of the cells where remainders and results arrive
        for (auto each = block.instructions.rbegin() + 1; each != block.instructions.rend(); ++each) {
            if (canDefer(*each, *root)) {
                isFused_[each->result()] = true;
                continue;
            }
            root = &*each;
            const bool isCall = root->opcode == ir::Opcode::Call;
            if (ir::isDivision(root->opcode) || (isCall && root->results.size() == 1)) {
                isFused_[root->results.back()] = isSpentBy(root->results.back(), nextOverwrite);
            }
            if (isCall || writesTwoCells(*root)) {
                nextOverwrite = root;
            }
        }
    }

    const ir::Function& function_;
    ir::FunctionId id_;
    IdVector<Register, Mentions> mentions_;
    IdVector<Register, bool> isFused_;
};

} // namespace

IdVector<Register, bool> findFused(const ir::Function& function, ir::FunctionId id, const Pins& pins) {
    return Fuser(function, id).run(pins);
}

} // namespace triad::backends::tac
