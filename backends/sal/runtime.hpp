// The run-time routines that abCore16 needs of its own. Their callers have checked that a divisor is not zero.
#pragma once

#include <string_view>

namespace triad::backends::sal {

constexpr std::string_view routines = R"(
# Long division of magnitudes up to 32768. Lining the divisor up first takes one round for each bit of the quotient.
func @.divide_unsigned(%rest, %divisor) -> 2 {
start:
  %quotient = copy 0
  %bit = copy 1
  jump line_up
line_up:
  branch ult %divisor, %rest, double, try
double:
  %divisor = mul %divisor, 2
  %bit = mul %bit, 2
  jump line_up
try:
  branch ult %rest, %divisor, halve, take
take:
  %rest = sub %rest, %divisor
  %quotient = add %quotient, %bit
  jump halve
halve:
  %divisor = shr %divisor, 1
  %bit = shr %bit, 1
  branch ne %bit, 0, try, done
done:
  return %quotient, %rest
}

func @.divide(%a, %b) -> 2 {
start:
  %signs = xor %a, %b
  %dividend = copy %a
  branch lt %a, 0, negative_dividend, test_divisor
negative_dividend:
  %dividend = neg %dividend
  jump test_divisor
test_divisor:
  branch lt %b, 0, negative_divisor, divide
negative_divisor:
  %b = neg %b
  jump divide
divide:
  %quotient, %remainder = call @.divide_unsigned(%dividend, %b)
  branch lt %signs, 0, negative_quotient, test_remainder
negative_quotient:
  %quotient = neg %quotient
  jump test_remainder
test_remainder:
  branch lt %a, 0, negative_remainder, done
negative_remainder:
  %remainder = neg %remainder
  jump done
done:
  return %quotient, %remainder
}

# 6168, 6170 and 6172 are UART_CTRL, UART_STATUS and UART_TX_DATA.
func @.send_byte(%byte) {
start:
  jump wait
wait:
  %status = load volatile 6170, 0
  %room = and %status, 1
  branch eq %room, 0, wait, send
send:
  store volatile 6172, 0, %byte
  store volatile 6168, 0, 1
  return
}

func @.send_digits(%magnitude) {
start:
  %leading, %digit = call @.divide_unsigned(%magnitude, 10)
  branch eq %leading, 0, last, more
more:
  call @.send_digits(%leading)
  jump last
last:
  %digit = add %digit, 48
  call @.send_byte(%digit)
  return
}

func @.send_number(%value) {
start:
  branch lt %value, 0, minus, digits
minus:
  call @.send_byte(45)
  %value = neg %value
  jump digits
digits:
  call @.send_digits(%value)
  return
}

func @.send_line(%value) {
start:
  call @.send_number(%value)
  call @.send_byte(10)
  return
}

# Stands in for a handler on line 0, which the controller also grants for a masked request. 6150 is PIC_EOI.
func @.ignore_interrupt() {
start:
  store volatile 6150, 0, 0
  return
}
)";

} // namespace triad::backends::sal
