package math

import (
	"math/bits"
	"runtime"
)

// fixed is a number between -2 and 2, with 62 bits after the point. That is nine more than a float64 has. So a series
// that is summed in it, and rounded once, nearly always gives the float that is nearest to the true value.
type fixed int64

const (
	pointBits       = 62
	one       fixed = 1 << pointBits

	fixedLn2      fixed = 0x2C5C85FDF473DE6A
	nextBitsOfLn2 fixed = 0xF278ECE6 // the 32 that follow those
)

// toFixed drops the whole part's higher bits, so the result is right but for a multiple of 4.
func toFixed(x float64) fixed {
	if x == 0 {
		return 0
	}
	biased, significand := runtime.unpack(bitsOf(x))
	shift := biased - runtime.bias - runtime.fractionBits + pointBits
	result := fixed(significand << max(shift, 0) >> max(-shift, 0))
	if Signbit(x) {
		return -result
	}
	return result
}

// float gives f * 2^power, rounded once.
func (f fixed) float(power int) float64 {
	if f == 0 {
		return 0
	}
	exponent := runtime.exponentOfInteger - pointBits + power
	return floatOf(runtime.normaliseAndRound(int64(f)&runtime.signBit, exponent, int64(max(f, -f))))
}

func (f fixed) times(g fixed) fixed {
	high, low := bits.Mul64(uint64(max(f, -f)), uint64(max(g, -g)))
	product := fixed(high<<(64-pointBits) | low>>pointBits)
	if f^g < 0 {
		return -product
	}
	return product
}

// over takes a positive divisor, and a quotient that fits.
func (f fixed) over(divisor fixed) fixed {
	magnitude := uint64(max(f, -f))
	quotient, _ := bits.Div64(magnitude>>(64-pointBits), magnitude<<pointBits, uint64(divisor))
	if f < 0 {
		return -fixed(quotient)
	}
	return fixed(quotient)
}

// scale gives x * f, rounded once. A function that is close to x near 0 is computed so, which keeps all its digits
// there.
func (f fixed) scale(x float64) float64 {
	if x == 0 {
		return x
	}
	fraction, power := Frexp(x)
	return toFixed(fraction).times(f).float(power)
}

// oddSeries is 1 + y/3 + y²/5 + ..., by Horner's rule.
func oddSeries(y fixed, terms int) fixed {
	var sum fixed
	for n := terms - 1; n >= 0; n-- {
		sum = one/fixed(2*n+1) + sum.times(y)
	}
	return sum
}
