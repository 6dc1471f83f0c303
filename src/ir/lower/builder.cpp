#include "builder.hpp"

#include "triad/ir/control_flow.hpp"

namespace triad::ir {

Builder::Builder(Function& function) : function_(function), current_(function.newBlock()), span_(function.span) {
    // Enough for a small function, so that these seldom have to grow.
    constexpr std::size_t typicalCount = 7;
    pending_.reserve(typicalCount);
    labels_.reserve(typicalCount);
    function.blocks.reserve(typicalCount);
}

void Builder::setSpan(Span span) {
    if (span) {
        span_ = span;
        justPlaced_ = {};
    }
}

void Builder::mark(Marker marker) {
    if (isReachable()) {
        markers_.push_back(std::move(marker));
    }
}

void Builder::emit(Instruction&& instruction) {
    justPlaced_ = {};
    if (isReachable()) {
        instruction.takeMarkers(markers_);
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
    const bool isReachedByJump = labels_[label].isJumpedTo || justPlaced_;
    if (hasArbitraryJumps_) {
        // jump() leaves out an empty block. Such a block would carry the span of an `if` or a loop, and a `goto` into
        // that statement's body never ran its first line.
        jump(label);
        labels_[label].isJumpedTo = true; // a later `goto` may still lead here
    } else {
        endBlock(makeJump(span_), {label});
    }
    if (isReachedByJump) {
        span_ = labels_[label].span;
    }
    if (labels_[label].isJumpedTo) {
        current_ = labels_[label].block = function_.newBlock();
        justPlaced_ = isReachedByJump ? label : Label();
    }
}

void Builder::jump(Label target) {
    const bool goesForward = !labels_[target].block;
    if (justPlaced_ && goesForward) {
        skipEmptyBlock(target);
    } else {
        endBlock(makeJump(span_), {target});
    }
}

/// A block that would only pass control on has no line of its own, so its label becomes another name for the target.
void Builder::skipEmptyBlock(Label target) {
    function_.blocks.resize(function_.blocks.size() - 1);
    markers_.clear();
    labels_[justPlaced_].leadsTo = target;
    labels_[target].isJumpedTo = true;
    current_ = {};
    justPlaced_ = {};
}

void Builder::branch(Condition condition, Value left, Value right, Label whenTrue, Label whenFalse) {
    endBlock(makeBranch(condition, left, right, span_), {whenTrue, whenFalse});
}

void Builder::leave(Instruction&& terminator) {
    endBlock(std::move(terminator), {});
}

void Builder::endBlock(Instruction&& terminator, std::initializer_list<Label> successors) {
    if (!isReachable()) {
        return;
    }
    terminator.takeMarkers(markers_);
    Block& block = function_[current_];
    block.instructions.reserve(pending_.size() + 1);
    std::ranges::move(pending_, std::back_inserter(block.instructions));
    block.instructions.push_back(std::move(terminator));
    pending_.clear();
    for (const Label successor : successors) {
        labels_[successor].isJumpedTo = true;
        block.successors.push_back(BlockId(successor.index)); // still a label's number; see finish()
    }
    current_ = {};
    justPlaced_ = {};
}

BlockId Builder::blockAt(Label label) const {
    while (labels_[label].leadsTo) {
        label = labels_[label].leadsTo;
    }
    return labels_[label].block;
}

void Builder::finish() {
    for (Block& block : function_.blocks) {
        for (BlockId& successor : block.successors) {
            successor = blockAt(Label(successor.index));
        }
        if (block.successors.size() == 2 && block.successors[0] == block.successors[1]) {
            block.successors.pop_back();
            block.terminator().replaceBy(makeJump(block.terminator().span));
        }
    }
    if (hasArbitraryJumps_) {
        removeUnreachableBlocks();
    }
}

/// The rest keep their order, which is that of the source.
void Builder::removeUnreachableBlocks() {
    const ControlFlow flow(function_);
    IdVector<BlockId, Block> kept;
    IdVector<BlockId, BlockId> newIds(function_.blocks.size());
    for (const BlockId id : function_.blocks.ids()) {
        if (flow.isReachable(id)) {
            newIds[id] = kept.add(std::move(function_[id]));
        }
    }
    for (Block& block : kept) {
        for (BlockId& successor : block.successors) {
            successor = newIds[successor];
        }
    }
    function_.blocks = std::move(kept);
}

} // namespace triad::ir
