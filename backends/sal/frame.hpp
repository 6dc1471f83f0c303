// A function's slots, and the instructions that reach memory. There is no frame pointer: a slot has a fixed address,
// or lies at a known distance from SP.
#pragma once

#include "steps.hpp"
#include "writer.hpp"

namespace triad::backends::sal {

class Frame {
public:
    /// Throws Error for a frame that is larger than the stack.
    Frame(const FunctionContext& context, Writer& writer);

    void open();
    void close();
    std::int64_t stackBytes() const { return context_.usesStack() ? size_ : 0; }

    /// The number that a constant or an address stands for; for a slot on the stack, its distance from SP.
    Word numberOf(ir::Value value) const;

    // `busy` is the registers that must keep their values; any other may serve as scratch.
    void loadValue(Register to, ir::Value value, RegisterSet busy);
    void access(const ir::Instruction& instruction, RegisterSet busy);

private:
    bool isOnStack(ir::Value value) const { return value.isSlot() && context_.usesStack(); }
    Instruction& emitWith(ir::Value immediate, Opcode opcode, Register first, Register second = {});
    void moveStackPointer(Word bytes);

    template <class Use>
    void withScratch(RegisterSet busy, RegisterSet mentioned, Use use);

    const FunctionContext& context_;
    Writer& writer_;
    IdVector<ir::SlotId, std::int64_t> offsets_;
    std::int64_t size_ = 0;
    std::int64_t staticBase_ = 0;
};

} // namespace triad::backends::sal
