#include "writer.hpp"

#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::backends::sal {

Instruction& Writer::emit(Opcode opcode, Register first, Register second, Word immediate) {
    append({opcode, {first, second}, immediate, {}, span_});
    return routine_.blocks.back().instructions.back();
}

void Writer::append(const Instruction& instruction) {
    routine_.blocks.back().instructions.push_back(instruction);
    points_.putDown(routine_.blocks.back().instructions.back().points);
    const abcore16::InstructionInfo& info = abcore16::info(instruction.opcode);
    if (info.flagsWritten != 0) {
        flagsOf_ = writtenBy(instruction);
    } else if (info.flagsUnsettled != 0 || instruction.opcode == Opcode::Call) {
        flagsOf_ = {}; // a load or a move leaves different flags on the board and in the Python simulator
    }
    checkInvariant(!writtenBy(instruction) || info.flagsWritten != 0 || !flagsOf_,
                   "the flags never describe a register that has since been overwritten");
}

void Writer::move(Register to, Register from) {
    if (to != from) {
        emit(Opcode::Mov, to, from);
    }
}

void Writer::place(Label label) {
    routine_.blocks.push_back({label});
    points_.passLabel();
    flagsOf_ = {};
}

void Writer::save(RegisterSet registers) {
    for (const Register each : IdRange<Register>{registerCount}) {
        if ((registers & only(each)) != 0) {
            emit(Opcode::Push, each);
            savedBytes_ += abcore16::wordBytes;
            mostSavedBytes_ = std::max(mostSavedBytes_, savedBytes_);
        }
    }
}

void Writer::restore(RegisterSet registers) {
    for (std::size_t index = registerCount; index-- > 0;) {
        if ((registers & only(Register(index))) != 0) {
            emit(Opcode::Pop, Register(index));
            savedBytes_ -= abcore16::wordBytes;
        }
    }
}

} // namespace triad::backends::sal
