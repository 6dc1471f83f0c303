package math

import (
	"math/bits"
	"runtime"
)

// wide is the number (high * 2^64 + low) * 2^exponent, without a sign.
type wide struct {
	high, low uint64
	exponent  int
}

// wideProduct takes two ordinary numbers. The leading bit of the result is bit 60 or 61 of `high`.
func wideProduct(x, y float64) wide {
	const spare = 10
	xExponent, xSignificand := runtime.unpack(bitsOf(x))
	yExponent, ySignificand := runtime.unpack(bitsOf(y))
	high, low := bits.Mul64(uint64(xSignificand)<<spare, uint64(ySignificand)<<spare)
	return wide{high, low, xExponent + yExponent - 2*(runtime.bias+runtime.fractionBits+spare)}
}

// alignedTo takes an exponent that is no smaller. The last bit of the result is sticky, as in runtime/float.go.
func (w wide) alignedTo(exponent int) wide {
	for w.exponent < exponent {
		count := min(exponent-w.exponent, 63)
		w = wide{w.high >> count, w.high<<(64-count) | w.low>>count | min(w.low<<(64-count), 1), w.exponent + count}
	}
	return w
}

// FMA gives x*y + z, rounded only once.
func FMA(x, y, z float64) float64 {
	switch {
	case !isOrdinary(x) || !isOrdinary(y):
		return x*y + z
	case z == 0:
		return x * y
	case !isFinite(z):
		return z
	}
	sum, other := wideProduct(x, y), wideProduct(z, 1)
	exponent := max(sum.exponent, other.exponent)
	sum, other = sum.alignedTo(exponent), other.alignedTo(exponent)
	sign := (bitsOf(x) ^ bitsOf(y)) & runtime.signBit
	if sign != bitsOf(z)&runtime.signBit {
		other = other.negated()
	}
	low, carry := bits.Add64(sum.low, other.low, 0)
	if sum = (wide{sum.high + other.high + carry, low, exponent}); int64(sum.high) < 0 {
		sum, sign = sum.negated(), sign^runtime.signBit
	}
	return sum.float(sign)
}

// negated gives the two's complement.
func (w wide) negated() wide { return wide{-w.high - min(w.low, 1), -w.low, w.exponent} }

func (w wide) float(sign int64) float64 {
	if w.high|w.low == 0 {
		return 0
	}
	for w.high < runtime.workingOne {
		w = wide{w.high<<1 | w.low>>63, w.low << 1, w.exponent - 1}
	}
	significand := int64(w.high | min(w.low, 1))
	return floatOf(runtime.normaliseAndRound(sign, runtime.exponentOfInteger+64+w.exponent, significand))
}
