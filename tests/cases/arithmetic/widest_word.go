// The ends of a 64-bit word: wrapping, a difference that overflows, and the quotient that does not fit.
// targets: tac
// expect: -9223372036854775808 true false -9223372036854775808 -1 -922337203685477580 1
var largest int
var smallest int
var minusOne int
largest = 9223372036854775807
smallest = largest + 1
minusOne = smallest + largest
print(smallest)
print(smallest < largest)
print(largest <= minusOne)
print(smallest / minusOne)
print(smallest / largest)
print(smallest / 10)
print(largest * largest)
