// The words of the IR's text form.
#pragma once

#include "triad/ir/module.hpp"
#include "triad/support/internal/spellings.hpp"

namespace triad::ir::spelling {

constexpr int firstVersion = 1;
/// Version 2 adds opcodes, and addresses among the initial values of a global. It changes nothing else.
constexpr int newestVersion = 2;

constexpr auto opcodes = std::to_array<Spelled<Opcode>>({
    {Opcode::Copy, "copy"},
    {Opcode::Negate, "neg"},
    {Opcode::Complement, "not"},
    {Opcode::Add, "add"},
    {Opcode::Subtract, "sub"},
    {Opcode::Multiply, "mul"},
    {Opcode::Divide, "div"},
    {Opcode::Remainder, "rem"},
    {Opcode::And, "and"},
    {Opcode::Or, "or"},
    {Opcode::Xor, "xor"},
    {Opcode::ShiftLeft, "shl"},
    {Opcode::ShiftRightLogical, "shr"},
    {Opcode::ShiftRightArithmetic, "sar"},
    {Opcode::Compare, "cmp"},
    {Opcode::Load, "load"},
    {Opcode::Store, "store"},
    {Opcode::Call, "call"},
    {Opcode::Print, "print"},
    {Opcode::EnableInterrupts, "enable_interrupts"},
    {Opcode::DisableInterrupts, "disable_interrupts"},
    {Opcode::HandlerAddress, "handler_address"},
    {Opcode::ReadNumber, "read_number"},
    {Opcode::Jump, "jump"},
    {Opcode::Branch, "branch"},
    {Opcode::Return, "return"},
    {Opcode::Trap, "trap"},
    {Opcode::Exit, "exit"},
    {Opcode::ReadByte, "read_byte"},
    {Opcode::AreInterruptsEnabled, "are_interrupts_enabled"},
    {Opcode::HeapStart, "heap_start"},
    {Opcode::HeapEnd, "heap_end"},
    {Opcode::Assembly, "assembly"},
    {Opcode::ReadClock, "read_clock"},
});

constexpr auto opcodesOfVersionTwo = std::to_array({Opcode::HandlerAddress, Opcode::ReadNumber, Opcode::Exit,
                                                    Opcode::ReadByte, Opcode::AreInterruptsEnabled, Opcode::HeapStart,
                                                    Opcode::HeapEnd, Opcode::Assembly, Opcode::ReadClock});

constexpr auto constraints = std::to_array<Spelled<Constraint::Kind>>({
    {Constraint::Kind::Input, "in"},
    {Constraint::Kind::Output, "out"},
    {Constraint::Kind::InputOutput, "inout"},
    {Constraint::Kind::Immediate, "immediate"},
    {Constraint::Kind::Global, "global"},
    {Constraint::Kind::Clobber, "clobber"},
});

constexpr auto conditions = std::to_array<Spelled<Condition>>({
    {Condition::Equal, "eq"},
    {Condition::NotEqual, "ne"},
    {Condition::Less, "lt"},
    {Condition::LessOrEqual, "le"},
    {Condition::Greater, "gt"},
    {Condition::GreaterOrEqual, "ge"},
    {Condition::Below, "ult"},
    {Condition::BelowOrEqual, "ule"},
    {Condition::Above, "ugt"},
    {Condition::AboveOrEqual, "uge"},
});

constexpr auto accesses = std::to_array<Spelled<Access>>({
    {Access::Plain, "plain"},
    {Access::Unproven, "unproven"},
    {Access::Volatile, "volatile"},
});

constexpr auto outputs = std::to_array<Spelled<OutputKind>>({
    {OutputKind::NumberLine, "line"},
    {OutputKind::Number, "number"},
    {OutputKind::Character, "character"},
    {OutputKind::ErrorCharacter, "error"},
    {OutputKind::FaultCharacter, "fault"},
});

constexpr auto linkages = std::to_array<Spelled<Linkage>>({
    {Linkage::Private, "private"},
    {Linkage::Exported, "exported"},
    {Linkage::Imported, "imported"},
});

constexpr auto faults = std::to_array<Spelled<Fault>>({
    {Fault::DivisionByZero, "division_by_zero"},
    {Fault::IndexOutOfRange, "index_out_of_range"},
    {Fault::StackOverflow, "stack_overflow"},
    {Fault::NegativeShift, "negative_shift"},
    {Fault::Panic, "panic"},
    {Fault::ReadPastData, "read_past_data"},
    {Fault::OutOfMemory, "out_of_memory"},
});

/// By whether a variable holds bytes.
constexpr auto elements = std::to_array<Spelled<bool>>({
    {false, "word"},
    {true, "byte"},
});

constexpr std::string_view byteSuffix = ".byte";

} // namespace triad::ir::spelling
