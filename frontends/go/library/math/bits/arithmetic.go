package bits

import "runtime"

func Add64(x, y, carry uint64) (sum, carryOut uint64) {
	if sum = x + y + carry; sum < x || sum == x && carry != 0 {
		carryOut = 1
	}
	return sum, carryOut
}

func Sub64(x, y, borrow uint64) (diff, borrowOut uint64) {
	if x < y || x == y && borrow != 0 {
		borrowOut = 1
	}
	return x - y - borrow, borrowOut
}

// Mul64 is long multiplication with digits of 32 bits.
func Mul64(x, y uint64) (hi, lo uint64) {
	const digit = 1<<32 - 1
	lowest, across, down := (x&digit)*(y&digit), (x>>32)*(y&digit), (x&digit)*(y>>32)
	carry := (lowest>>32 + across&digit + down&digit) >> 32
	return (x>>32)*(y>>32) + across>>32 + down>>32 + carry, x * y
}

// Div64 is restoring division, as in runtime/arithmetic32.go.
func Div64(hi, lo, y uint64) (quo, rem uint64) {
	if y == 0 {
		runtime.fail("runtime error: integer divide by zero")
	}
	if hi >= y {
		runtime.fail("runtime error: integer overflow")
	}
	for round := 0; round < 64; round++ {
		overflows := int64(hi) < 0
		if hi, lo = hi<<1|lo>>63, lo<<1; overflows || hi >= y {
			hi, lo = hi-y, lo|1
		}
	}
	return lo, hi
}

func Rem64(hi, lo, y uint64) uint64 {
	_, remainder := Div64(hi%y, lo, y)
	return remainder
}

func Add32(x, y, carry uint32) (sum, carryOut uint32) {
	wide := uint64(x) + uint64(y) + uint64(carry)
	return uint32(wide), uint32(wide >> 32)
}

func Sub32(x, y, borrow uint32) (diff, borrowOut uint32) {
	wide := uint64(x) - uint64(y) - uint64(borrow)
	return uint32(wide), uint32(wide >> 63)
}

func Mul32(x, y uint32) (hi, lo uint32) { return uint32(uint64(x) * uint64(y) >> 32), x * y }

func Mul(x, y uint) (hi, lo uint) {
	high, low := Mul64(uint64(x), uint64(y))
	return uint(high<<(64-UintSize) | low>>UintSize), uint(low)
}

func Div32(hi, lo, y uint32) (quo, rem uint32) {
	quotient, remainder := divideWords(uint64(hi), uint64(lo), uint64(y), 32)
	return uint32(quotient), uint32(remainder)
}

func Div(hi, lo, y uint) (quo, rem uint) {
	quotient, remainder := divideWords(uint64(hi), uint64(lo), uint64(y), UintSize)
	return uint(quotient), uint(remainder)
}

// divideWords takes words of `size` bits. It panics as Div64 does, unless the quotient fits one.
func divideWords(hi, lo, y uint64, size int) (quo, rem uint64) {
	if hi >= y {
		return Div64(hi, lo, y) // panics
	}
	return Div64(hi>>(64-size), hi<<size|lo, y)
}

func Rem32(hi, lo, y uint32) uint32 { return uint32((uint64(hi)<<32 | uint64(lo)) % uint64(y)) }

func Rem(hi, lo, y uint) uint {
	_, remainder := Div(hi%y, lo, y)
	return remainder
}

func Add(x, y, carry uint) (sum, carryOut uint) {
	if sum = x + y + carry; sum < x || sum == x && carry != 0 {
		carryOut = 1
	}
	return sum, carryOut
}

func Sub(x, y, borrow uint) (diff, borrowOut uint) {
	_, borrowed := Sub64(uint64(x), uint64(y), uint64(borrow))
	return x - y - borrow, uint(borrowed)
}
