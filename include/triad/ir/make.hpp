// Shorthand for making each kind of instruction.
#pragma once

#include "triad/ir/instruction.hpp"

namespace triad::ir {

inline Instruction makeUnary(Opcode opcode, Register result, Value operand, Span span) {
    return {opcode, {result}, {operand}, span};
}

inline Instruction makeCopy(Register result, Value source, Span span) {
    return makeUnary(Opcode::Copy, result, source, span);
}

inline Instruction makeBinary(Opcode opcode, Register result, Value left, Value right, Span span) {
    return {opcode, {result}, {left, right}, span};
}

inline Instruction makeCompare(Condition condition, Register result, Value left, Value right, Span span) {
    return {Opcode::Compare, {result}, {left, right}, span, condition};
}

inline Instruction makeLoad(Register result, Value base, Value offset, Span span, bool isByte = false) {
    return {.opcode = Opcode::Load, .results = {result}, .operands = {base, offset}, .span = span, .isByte = isByte};
}

inline Instruction makeStore(Value base, Value offset, Value value, Span span, bool isByte = false) {
    return {.opcode = Opcode::Store, .operands = {base, offset, value}, .span = span, .isByte = isByte};
}

inline Instruction makeCall(FunctionId callee, SmallVector<Register, 2> results, Operands arguments, Span span) {
    return {.opcode = Opcode::Call,
            .results = std::move(results),
            .operands = std::move(arguments),
            .span = span,
            .callee = callee};
}

inline Instruction makeJump(Span span) {
    return {.opcode = Opcode::Jump, .span = span};
}

inline Instruction makeBranch(Condition condition, Value left, Value right, Span span) {
    return {Opcode::Branch, {}, {left, right}, span, condition};
}

inline Instruction makeTrap(Fault fault, Span span) {
    return {.opcode = Opcode::Trap, .span = span, .fault = fault};
}

} // namespace triad::ir
