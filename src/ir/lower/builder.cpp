#include "builder.hpp"

namespace triad::ir {

Builder::Builder(Function& function) : function_(function), current_(function.newBlock()), span_(function.span) {
    constexpr std::size_t usualMost = 16;
    pending_.reserve(usualMost);
}

void Builder::emit(Instruction instruction) {
    if (isReachable()) {
        pending_.push_back(std::move(instruction));
    }
}

Register Builder::unary(Opcode opcode, Value operand) {
    const Register result = newRegister();
    emit(makeUnary(opcode, result, operand, span_));
    return result;
}

Register Builder::binary(Opcode opcode, Value left, Value right) {
    const Register result = newRegister();
    emit(makeBinary(opcode, result, left, right, span_));
    return result;
}

void Builder::place(Label label) {
    jump(label);
    if (labels_[label].isJumpedTo) {
        current_ = labels_[label].block = function_.newBlock();
    }
}

void Builder::jump(Label target) {
    endBlock(makeJump(span_), {target});
}

void Builder::branch(Condition condition, Value left, Value right, Label whenTrue, Label whenFalse) {
    endBlock(makeBranch(condition, left, right, span_), {whenTrue, whenFalse});
}

void Builder::leave(Instruction terminator) {
    endBlock(std::move(terminator), {});
}

void Builder::endBlock(Instruction terminator, std::initializer_list<Label> successors) {
    if (!isReachable()) {
        return;
    }
    pending_.push_back(std::move(terminator));
    Block& block = function_[current_];
    block.instructions.assign(std::move_iterator(pending_.begin()), std::move_iterator(pending_.end()));
    pending_.clear();
    for (const Label successor : successors) {
        labels_[successor].isJumpedTo = true;
        block.successors.push_back(BlockId(successor.index));
    }
    current_ = {};
}

void Builder::finish() {
    for (Block& block : function_.blocks) {
        for (BlockId& successor : block.successors) {
            successor = labels_[Label(successor.index)].block;
        }
    }
}

} // namespace triad::ir
