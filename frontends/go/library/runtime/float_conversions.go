package runtime

// Conversions between integers, float64 and float32. A float32 has 8 bits of exponent and 23 of fraction.

const (
	narrowFractionBits = 23
	narrowBias         = 127
	narrowTopExponent  = 0xFF
	narrowLeadingOne   = 1 << narrowFractionBits
	narrowInfinity     = narrowTopExponent << narrowFractionBits
	widening           = fractionBits - narrowFractionBits

	// With this exponent, round takes a significand for the integer that it is.
	exponentOfInteger = bias + fractionBits + extraBits
)

func widenFloat(x uint32) int64 {
	sign := int64(x>>31) << 63
	exponent, fraction := int(x>>narrowFractionBits)&narrowTopExponent, int64(x&(narrowLeadingOne-1))<<widening
	switch {
	case exponent == narrowTopExponent && fraction != 0:
		return sign | infinity | quietBit | fraction
	case exponent == narrowTopExponent:
		return sign | infinity
	case exponent != 0:
		return sign | int64(exponent-narrowBias+bias)<<fractionBits | fraction
	case fraction == 0:
		return sign
	}
	return normaliseAndRound(sign, 1-narrowBias+bias, fraction<<extraBits)
}

// narrowFloat rounds in the way that round does.
func narrowFloat(x int64) uint32 {
	sign := uint32(x>>32) & (1 << 31)
	exponent, significand := exponentOf(x)-bias+narrowBias, x&(leadingOne-1)|leadingOne
	switch {
	case isNaN(x):
		return sign | narrowInfinity | uint32((significand|quietBit)>>widening)
	case exponent >= narrowTopExponent:
		return sign | narrowInfinity
	case exponent <= 0:
		exponent, significand = 1, shiftSticky(significand, 1-exponent)
	}
	const justUnderHalf = 1<<(widening-1) - 1
	isOdd := significand >> widening & 1
	return sign | (uint32(exponent-1)<<narrowFractionBits + uint32((significand+justUnderHalf+isOdd)>>widening))
}

func float64FromUint(number uint64) int64 {
	if number == 0 {
		return 0
	}
	if int64(number) < 0 {
		return normaliseAndRound(0, exponentOfInteger+1, int64(number>>1|number&1))
	}
	return normaliseAndRound(0, exponentOfInteger, int64(number))
}

func float64FromInt(number int64) int64 { return number&signBit | float64FromUint(magnitude64(number)) }

// The bits that a float64 cannot hold are folded into a sticky one, so that the number is rounded only once.
func float32FromUint(number uint64) uint32 {
	const lost = 1<<11 - 1
	if number >= 2*leadingOne && number&lost != 0 {
		number = number&^lost | (lost + 1)
	}
	return narrowFloat(float64FromUint(number))
}

func float32FromInt(number int64) uint32 {
	return uint32(number>>32)&(1<<31) | float32FromUint(magnitude64(number))
}

// As on x86-64, what does not fit gives the most negative number.
func floatToInt64(x int64) int64 {
	power := exponentOf(x) - bias
	if power < 0 {
		return 0
	}
	if power >= 63 {
		return signBit
	}
	const spare = 62 - fractionBits
	whole := (x&(leadingOne-1) | leadingOne) << spare >> (62 - power)
	if x < 0 {
		return -whole
	}
	return whole
}

func floatToInt32(x int64) int32 {
	whole := floatToInt64(x)
	if whole != int64(int32(whole)) {
		return -1 << 31
	}
	return int32(whole)
}

func floatToUint64(x int64) int64 {
	if x > 0 && exponentOf(x) == bias+63 {
		return (x | leadingOne) << (63 - fractionBits)
	}
	return floatToInt64(x)
}
