// Lowers the printing statements to what a machine can show by itself: a decimal number, and one byte.
#include "lowering.hpp"
#include "triad/support/error.hpp"

namespace triad::ir {
namespace {

// These hold at any width from 8 bits up: large bounds are tested by shifting, and characters count modulo 256.
constexpr std::string_view routines = R"(
func @.print_bytes(%next) {
start:
  jump test
test:
  %byte = load.byte %next, 0
  branch eq %byte, 0, done, more
more:
  print character %byte
  %next = add %next, 1
  jump test
done:
  return
}

func @.print_cells(%next) {
start:
  jump test
test:
  %cell = load %next, 0
  branch eq %cell, 0, done, more
more:
  print character %cell
  %next = add %next, 1
  jump test
done:
  return
}

func @.repeat(%character, %count) {
start:
  jump test
test:
  branch gt %count, 0, more, done
more:
  print character %character
  %count = add %count, -1
  jump test
done:
  return
}

# The smallest word has no magnitude, so the value keeps its sign and each digit loses it.
# %padding is 0 for blanks before, 1 for blanks after, and 2 for zeros.
func @.print_number(%value, %radix, %room, %padding) {
start:
  %power = copy 1
  %rest = copy %value
  %negative = cmp lt %value, 0
  %room = sub %room, %negative
  jump measure
measure:
  %room = add %room, -1
  %rest = div %rest, %radix
  branch eq %rest, 0, measured, longer
longer:
  %power = mul %power, %radix
  jump measure
measured:
  branch eq %padding, 0, blanks_before, sign
blanks_before:
  call @.repeat(32, %room)
  jump sign
sign:
  branch lt %value, 0, minus, signed
minus:
  print character 45
  jump signed
signed:
  branch eq %padding, 2, zeros, digit
zeros:
  call @.repeat(48, %room)
  jump digit
digit:
  %leading = div %value, %power
  %digit = rem %leading, %radix
  branch lt %digit, 0, negate, spell
negate:
  %digit = neg %digit
  jump spell
spell:
  branch ult %digit, 10, show, letter
letter:
  %digit = add %digit, 39
  jump show
show:
  %digit = add %digit, 48
  print character %digit
  %power = div %power, %radix
  branch ne %power, 0, digit, shown
shown:
  branch eq %padding, 1, blanks_after, done
blanks_after:
  call @.repeat(32, %room)
  jump done
done:
  return
}

func @.print_continuation(%bits) {
start:
  %bits = and %bits, 63
  %bits = or %bits, 128
  print character %bits
  return
}

func @.print_code_point(%code) {
start:
  %above6 = shr %code, 6
  %above11 = shr %code, 11
  %above12 = shr %code, 12
  %above16 = shr %code, 16
  branch lt %code, 0, invalid, test_one
test_one:
  branch ult %above6, 2, one, test_two
one:
  print character %code
  return
test_two:
  branch eq %above11, 0, two, test_surrogate
two:
  %lead = or %above6, 192
  print character %lead
  jump last
test_surrogate:
  branch eq %above11, 27, invalid, test_three
test_three:
  branch eq %above16, 0, three, test_four
three:
  %lead = or %above12, 224
  print character %lead
  jump last_two
test_four:
  branch ugt %above16, 16, invalid, four
four:
  %lead = shr %code, 18
  %lead = or %lead, 240
  print character %lead
  call @.print_continuation(%above12)
  jump last_two
last_two:
  call @.print_continuation(%above6)
  jump last
last:
  call @.print_continuation(%code)
  return
invalid:
  print character 239
  print character 191
  print character 189
  return
}
)";

Instruction makePrint(OutputKind kind, Value value, Span span) {
    return {.opcode = Opcode::Print, .operands = {value}, .span = span, .output = kind};
}

Error narrowWordError(Span span) {
    return Error("printing this text needs a word of at least 8 bits; choose one with -b", span);
}

} // namespace

std::string_view printingRoutines() {
    return routines;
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
