// Appends instructions to a routine, and follows what they do to the flags and the stack pointer.
#pragma once

#include "code.hpp"

namespace triad::backends::sal {

class Writer {
public:
    Writer(Routine& routine, Code& code) : routine_(routine), code_(code) {}

    void setSpan(Span span) { span_ = span; }
    Instruction& emit(Opcode opcode, Register first = {}, Register second = {}, Word immediate = 0);
    void append(const Instruction& instruction);
    void jump(Opcode opcode, Label target, Register tested = {}) { emit(opcode, tested).target = target; }
    void call(Label target, RegisterSet arguments) {
        append({.opcode = Opcode::Call, .target = target, .span = span_, .implicitReads = arguments});
    }
    /// Emits nothing if the two are one register.
    void move(Register to, Register from);

    /// The points that go on the next instruction.
    PointCarrier& points() { return points_; }

    Label newLabel() { return code_.newLabel(); }
    void place(Label label);

    /// Whether Z and S describe this register in every model of the processor.
    bool flagsDescribe(Register candidate) const { return flagsOf_ == candidate; }

    // Pushes that last only for a while, and move the frame away from SP meanwhile.
    void save(RegisterSet registers);
    void restore(RegisterSet registers);
    Word savedBytes() const { return savedBytes_; }
    Word mostSavedBytes() const { return mostSavedBytes_; }

private:
    Routine& routine_;
    Code& code_;
    Span span_;
    PointCarrier points_;
    Register flagsOf_;
    Word savedBytes_ = 0;
    Word mostSavedBytes_ = 0;
};

} // namespace triad::backends::sal
