// Lowers the printing statements to what a machine can show by itself: a decimal number, and one byte.
#include "lowering.hpp"
#include "triad/support/error.hpp"

namespace triad::ir {
namespace {

Instruction makePrint(OutputKind kind, Value value, Span span) {
    return {.opcode = Opcode::Print, .operands = {value}, .span = span, .output = kind};
}

Error narrowWordError(Span span) {
    return Error("printing this text needs a word of at least 8 bits; choose one with -b", span);
}

} // namespace

std::string_view printingRoutines() {
    return
#include "printing_routines.inc"
        ;
}

void FunctionLowering::callRoutine(std::string_view name, Operands arguments) {
    if (target_.width.bits() < 8) {
        throw narrowWordError(builder_.span());
    }
    builder_.emit(makeCall(lowering_.routines.link(name), {}, std::move(arguments), builder_.span()));
}

void FunctionLowering::lower(const ast::Print& statement) {
    const Span span = builder_.span();
    builder_.emit(makePrint(statement.kind, valueOf(statement.value), span));
}

void FunctionLowering::lower(const ast::PrintNumber& statement) {
    callRoutine(".print_number", {valueOf(statement.value), constant(statement.radix), constant(statement.width),
                                  constant(static_cast<Word>(statement.padding))});
}

void FunctionLowering::lower(const ast::PrintCodePoint& statement) {
    callRoutine(".print_code_point", {valueOf(statement.value)});
}

void FunctionLowering::lower(const ast::PrintString& statement) {
    callRoutine(target_.wordSize > 1 ? ".print_bytes" : ".print_cells", {valueOf(statement.address)});
}

void FunctionLowering::lower(const ast::PrintText& statement) {
    for (const char character : program_.texts[statement.text]) {
        const auto byte = static_cast<unsigned char>(character);
        if (byte > target_.width.mask()) {
            throw narrowWordError(builder_.span());
        }
        builder_.emit(makePrint(OutputKind::Character, constant(byte), builder_.span()));
    }
}

} // namespace triad::ir
