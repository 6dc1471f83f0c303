#include "code.hpp"

#include "triad/sim/abcore16/memory_map.hpp"

namespace triad::backends::sal {

Register writtenBy(const Instruction& instruction) {
    const abcore16::OperandKind first = abcore16::info(instruction.opcode).operands[0];
    const bool writes = first == abcore16::OperandKind::Destination || first == abcore16::OperandKind::Updated;
    return writes ? instruction.registers[0] : Register();
}

bool fallsThrough(const Instruction& instruction) {
    const Opcode opcode = instruction.opcode;
    return opcode != Opcode::Jmp && opcode != Opcode::Ret && opcode != Opcode::Reti && opcode != Opcode::Halt;
}

std::array<Instruction, 3> raiseFault(Fault fault, Span span, ir::MessageId message) {
    return {{
        {Opcode::Load, {Register(abcore16::faultNumberRegister)}, static_cast<Word>(fault), {}, span},
        {Opcode::Load, {Register(abcore16::faultMarkRegister)}, abcore16::faultMark, {}, span},
        {.opcode = Opcode::Halt,
         .span = span,
         .message = message,
         .implicitReads = only(Register(abcore16::faultNumberRegister)) | only(Register(abcore16::faultMarkRegister)),
         .followsAtOnce = true},
    }};
}

} // namespace triad::backends::sal
