package strconv

import "runtime"

// Finds the decimal digits of a float, by the method of Steele and White as Burger and Dybvig give it ("Printing
// floating-point numbers quickly and accurately", 1996). The float is held exactly, as a fraction of two natural
// numbers. Each digit is the whole part of ten times what is left.

// floatLayout is how a float of some size is stored.
type floatLayout struct{ fractionBits, bias int }

func layoutOf(bitSize int) floatLayout {
	if bitSize == 32 {
		return floatLayout{runtime.narrowFractionBits, runtime.narrowBias}
	}
	return floatLayout{runtime.fractionBits, runtime.bias}
}

// leastExponent is the power of two that the smallest float is.
func (l floatLayout) leastExponent() int { return 1 - l.bias - l.fractionBits }

// binaryFloat is the number significand * 2^exponent. One more in the significand gives the next float.
type binaryFloat struct {
	significand int64
	exponent    int
	floatLayout
}

// takeApart takes the bits of a float64 that is finite, not negative, and fits the layout exactly.
func takeApart(bits int64, layout floatLayout) binaryFloat {
	if bits == 0 {
		return binaryFloat{0, layout.leastExponent(), layout}
	}
	biased, significand := runtime.unpack(bits)
	exponent := biased - runtime.bias - runtime.fractionBits
	unused := max(runtime.fractionBits-layout.fractionBits, layout.leastExponent()-exponent)
	return binaryFloat{significand >> unused, exponent + unused, layout}
}

// decimal is the number 0.digits * 10^point. Zero has no digits, and no other number ends in a 0.
type decimal struct {
	digits []byte
	point  int
}

// These keep their memory from one conversion to the next.
var (
	numerator, denominator natural
	margin, scratch        natural // margin / denominator is a quarter of the distance to the next float
	digitStore             []byte
)

// startDigits makes the fraction the float divided by a power of ten, so that it is at least 0.1 and below 1. It gives
// the power.
func startDigits(x binaryFloat) (point int) {
	numerator.set(4 * x.significand)
	denominator.set(4)
	margin.set(1)
	numerator.timesPowerOfTwo(x.exponent)
	margin.timesPowerOfTwo(x.exponent)
	denominator.timesPowerOfTwo(-x.exponent)

	// 1233/4096 is about the logarithm of 2, so this estimate is at most a little too low.
	point = int(int32(bitLength(x.significand)-1+x.exponent) * 1233 >> 12)
	denominator.timesPowerOfTen(point)
	numerator.timesPowerOfTen(-point)
	margin.timesPowerOfTen(-point)
	for ; numerator.compare(&denominator) >= 0; point++ {
		denominator.multiplyAndAdd(10, 0)
	}
	digitStore = digitStore[:0]
	return point
}

func nextDigit() {
	numerator.multiplyAndAdd(10, 0)
	digitStore = appendByte(digitStore, '0'+numerator.divide(&denominator))
}

// isNearerAbove tells whether what is left is over half a unit of the last digit. A tie goes to the even digit.
func isNearerAbove() bool {
	scratch.copyFrom(&numerator)
	scratch.multiplyAndAdd(2, 0)
	order := scratch.compare(&denominator)
	return order > 0 || order == 0 && len(digitStore) > 0 && digitStore[len(digitStore)-1]&1 != 0
}

func finishDigits(point int, roundsUp bool) decimal {
	dropped := byte('0')
	if roundsUp {
		dropped = '9'
	}
	count := len(digitStore)
	for count > 0 && digitStore[count-1] == dropped {
		count--
	}
	switch {
	case roundsUp && count == 0:
		return decimal{appendByte(digitStore[:0], '1'), point + 1}
	case roundsUp:
		digitStore[count-1]++
	}
	return decimal{digitStore[:count], point}
}

// roundedDigits gives so many digits in all, or so many after the point.
func roundedDigits(x binaryFloat, count int, isAfterPoint bool) decimal {
	if x.significand == 0 {
		return decimal{}
	}
	point := startDigits(x)
	if isAfterPoint {
		count += point
	}
	for len(digitStore) < count && !numerator.isZero() {
		nextDigit()
	}
	return finishDigits(point, count >= 0 && isNearerAbove())
}

// shortestDigits stops as soon as the digits so far, or those with the last one raised, would be read back as x. That
// is so within half the distance to either neighbour. The halfway point itself is read as the float with the even
// significand.
func shortestDigits(x binaryFloat) decimal {
	if x.significand == 0 {
		return decimal{}
	}
	point := startDigits(x)
	isWithin := func(order int) bool { return order < 0 || order == 0 && x.significand&1 == 0 }
	// Below a power of two the floats lie twice as close.
	isNarrowBelow := x.significand == 1<<x.fractionBits && x.exponent > x.leastExponent()
	margin.multiplyAndAdd(2, 0) // it is now half the distance
	for {
		nextDigit()
		margin.multiplyAndAdd(10, 0)
		scratch.copyFrom(&numerator)
		if isNarrowBelow {
			scratch.multiplyAndAdd(2, 0)
		}
		canRoundDown := isWithin(scratch.compare(&margin))
		scratch.copyFrom(&denominator)
		scratch.subtract(&numerator)
		canRoundUp := isWithin(scratch.compare(&margin))
		if canRoundDown || canRoundUp {
			return finishDigits(point, canRoundUp && (!canRoundDown || isNearerAbove()))
		}
	}
}
