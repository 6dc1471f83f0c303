// Appends instructions to the function that is being lowered.
#pragma once

#include "triad/ir/make.hpp"
#include "triad/ir/module.hpp"

namespace triad::ir {

/// Blocks are numbered in the order in which they are entered, and those that nothing jumps to are never made, so the
/// result needs no tidying. What is emitted where control cannot reach is dropped.
///
/// Each instruction gets the current span, which says what source it came from. That source must have run whenever the
/// instruction does, or a debugger would stop at a line that never ran. So a label remembers the span that was current
/// when it was made, and restores it when control arrives by a jump. The code after an `if` is then not attributed to
/// the `else` branch.
class Builder {
public:
    using Label = Id<struct LabelTag>;

    explicit Builder(Function& function);

    /// With `goto`, a later jump may lead back into code that nothing has reached so far. So from now on every label
    /// gets a block, and finish() removes those that prove unreachable.
    void allowArbitraryJumps() { hasArbitraryJumps_ = true; }

    /// An absent span changes nothing, so code that the compiler adds belongs to the source before it.
    void setSpan(Span span);
    void clearSpan() { span_ = {}; }
    Span span() const { return span_; }

    /// The marker goes on the next instruction.
    void mark(Marker marker);

    Register newRegister() { return function_.newRegister(); }
    void emit(Instruction&& instruction);
    void copy(Register to, Value from) { emit(makeCopy(to, from, span_)); }
    // These put their result in a new register.
    Register unary(Opcode opcode, Value operand);
    Register binary(Opcode opcode, Value left, Value right);

    Label newLabel() { return labels_.add({.span = span_}); }
    /// Puts the label here. The code so far falls through into it.
    void place(Label label);
    void jump(Label target);
    void branch(Condition condition, Value left, Value right, Label whenTrue, Label whenFalse);
    /// Emits a Return or a Trap.
    void leave(Instruction&& terminator);
    bool isReachable() const { return static_cast<bool>(current_); }

    /// Turns the labels in the blocks' successors into blocks.
    void finish();

private:
    struct Destination {
        BlockId block;
        bool isJumpedTo = false;
        Span span;
        Label leadsTo; ///< present in place of a block, if nothing stands between this label and a jump
    };

    void skipEmptyBlock(Label target);
    void removeUnreachableBlocks();
    BlockId blockAt(Label label) const;
    void endBlock(Instruction&& terminator, std::initializer_list<Label> successors);

    Function& function_;
    BlockId current_;
    std::vector<Instruction> pending_; ///< of the current block, which gets a vector of just the right size
    IdVector<Label, Destination> labels_;
    Span span_;
    std::vector<Marker> markers_;
    bool hasArbitraryJumps_ = false;
    Label justPlaced_; ///< the label of the current block, until that gets a span or an instruction
};

} // namespace triad::ir
