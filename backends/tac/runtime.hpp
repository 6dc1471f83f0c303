// The run-time routines that tac needs of its own.
#pragma once

#include <string_view>

namespace triad::backends::tac {

// The magnitude of the smallest word is itself, which DIV reads as the unsigned number that is meant.
constexpr std::string_view routines = R"(
func @.divide(%a, %b) -> 2 ssa {
start:
  %signs = xor %a, %b
  branch lt %a, 0, negative_dividend, test_divisor
negative_dividend:
  %minus_a = neg %a
  jump test_divisor
test_divisor:
  %dividend = phi start: %a, negative_dividend: %minus_a
  branch lt %b, 0, negative_divisor, divide
negative_divisor:
  %minus_b = neg %b
  jump divide
divide:
  %divisor = phi test_divisor: %b, negative_divisor: %minus_b
  %q = div +%dividend, +%divisor
  %r = rem +%dividend, +%divisor
  branch lt %signs, 0, negative_quotient, test_remainder
negative_quotient:
  %minus_q = neg %q
  jump test_remainder
test_remainder:
  %quotient = phi divide: %q, negative_quotient: %minus_q
  branch lt %a, 0, negative_remainder, done
negative_remainder:
  %minus_r = neg %r
  jump done
done:
  %remainder = phi test_remainder: %r, negative_remainder: %minus_r
  return %quotient, %remainder
}
)";

} // namespace triad::backends::tac
