#include "code.hpp"

#include "triad/sim/abcore16/memory_map.hpp"

namespace triad::backends::sal {

RegisterSet Positions::firstOnes(std::size_t count) const {
    RegisterSet registers = 0;
    for (std::size_t position = 0; position < count; ++position) {
        registers |= only((*this)[position]);
    }
    return registers;
}

Convention::Convention(const ir::Function& function) {
    for (const ir::PassedGlobal passed : function.passedGlobals) {
        const Register own(argumentRegisterCount - 1 - passed.rank);
        arguments.ofGlobals.push_back(own);
        if (passed.isReturned) {
            results.ofGlobals.push_back(own);
        }
    }
}

Register writtenBy(const Instruction& instruction) {
    const abcore16::OperandKind first = abcore16::info(instruction.opcode).operands[0];
    const bool writes = first == abcore16::OperandKind::Destination || first == abcore16::OperandKind::Updated;
    return writes ? instruction.registers[0] : Register();
}

bool fallsThrough(const Instruction& instruction) {
    const Opcode opcode = instruction.opcode;
    return instruction.isInJumpTable ||
           (opcode != Opcode::Jmp && opcode != Opcode::Ret && opcode != Opcode::Reti && opcode != Opcode::Halt);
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
