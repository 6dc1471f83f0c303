package runtime

// Floating point in software: IEEE 754 binary64, rounding to nearest with ties to even. A float comes as its bits:
//
//	sign (1 bit)   exponent (11)   fraction (52)          the value is 1.fraction * 2^(exponent - bias)
//
// An exponent of 0 marks zero and the subnormal numbers, which lack the leading 1. The largest exponent marks the
// infinities and the NaNs. Which NaN an operation gives is left open by the standard, and here it is the one that
// x86-64 gives.
//
// Each operation works out its result with some extra bits. The last of those is sticky: it is set if anything at all
// was lost below it. That is enough to round as if the result were exact.

const (
	fractionBits = 52
	bias         = 1023
	topExponent  = 0x7FF
	signBit      = -1 << 63
	leadingOne   = 1 << fractionBits
	infinity     = topExponent << fractionBits
	quietBit     = leadingOne >> 1
	invalid      = signBit | infinity | quietBit // the NaN that 0/0 gives

	extraBits  = 9
	workingOne = leadingOne << extraBits // the leading bit of a significand that has its extra bits
)

func isNaN(x int64) bool { return x&^signBit > infinity }

func exponentOf(x int64) int { return int(x>>fractionBits) & topExponent }

// isNormal is false for zero, subnormal numbers, the infinities and NaN.
func isNormal(x int64) bool { return uint(exponentOf(x)-1) < topExponent-1 }

// unpack takes a finite number that is not zero. The significand always has its leading one.
func unpack(x int64) (exponent int, significand int64) {
	exponent, significand = exponentOf(x), x&(leadingOne-1)
	if exponent != 0 {
		return exponent, significand | leadingOne
	}
	for exponent = 1; significand < leadingOne; exponent-- {
		significand <<= 1
	}
	return exponent, significand
}

// shiftSticky shifts a number that is not negative to the right.
func shiftSticky(number int64, count int) int64 {
	count = min(count, 63)
	shifted := number >> count
	if shifted<<count != number {
		shifted |= 1
	}
	return shifted
}

// round takes a significand whose leading bit is workingOne. That bit adds one to the exponent, and so does a carry out
// of it.
func round(sign int64, exponent int, significand int64) int64 {
	if uint(exponent-1) >= topExponent-1 {
		if exponent > 0 {
			return sign | infinity
		}
		exponent, significand = 1, shiftSticky(significand, 1-exponent)
	}
	const justUnderHalf = 1<<(extraBits-1) - 1
	isOdd := significand >> extraBits & 1
	return sign | (int64(exponent-1)<<fractionBits + (significand+justUnderHalf+isOdd)>>extraBits)
}

// normaliseAndRound takes any positive significand.
func normaliseAndRound(sign int64, exponent int, significand int64) int64 {
	if significand >= 2*workingOne {
		return round(sign, exponent+1, significand>>1|significand&1)
	}
	for ; significand < workingOne>>16; exponent -= 16 {
		significand <<= 16
	}
	for ; significand < workingOne>>4; exponent -= 4 {
		significand <<= 4
	}
	for ; significand < workingOne; exponent-- {
		significand <<= 1
	}
	return round(sign, exponent, significand)
}

func firstNaN(x, y int64) int64 {
	if isNaN(x) {
		return x | quietBit
	}
	return y | quietBit
}

func addFloats(x, y int64) int64 {
	large, small := x, y
	if x&^signBit < y&^signBit {
		large, small = y, x
	}
	if exponentOf(large) == topExponent {
		if isNaN(large) {
			return firstNaN(x, y)
		}
		if x^y == signBit {
			return invalid
		}
		return large
	}
	if x^y == signBit {
		return 0
	}
	if small&^signBit == 0 {
		return large
	}
	exponent, sum := unpack(large)
	smallExponent, aligned := unpack(small)
	aligned = shiftSticky(aligned<<extraBits, exponent-smallExponent)
	if x^y < 0 {
		aligned = -aligned
	}
	sum = sum<<extraBits + aligned
	if sum&-workingOne == workingOne {
		return round(large&signBit, exponent, sum)
	}
	return normaliseAndRound(large&signBit, exponent, sum)
}

func subtractFloats(x, y int64) int64 {
	if !isNaN(y) {
		y ^= signBit
	}
	return addFloats(x, y)
}

// The product of the significands has 106 bits, so it is put together from the products of their halves.
func multiplyFloats(x, y int64) int64 {
	sign := (x ^ y) & signBit
	if !isNormal(x) || !isNormal(y) {
		large, small := max(x&^signBit, y&^signBit), min(x&^signBit, y&^signBit)
		switch {
		case large > infinity:
			return firstNaN(x, y)
		case large == infinity && small == 0:
			return invalid
		case large == infinity:
			return sign | infinity
		case small == 0:
			return sign
		}
	}
	leftExponent, left := unpack(x)
	rightExponent, right := unpack(y)
	const half, lowHalf = 26, 1<<26 - 1
	const dropped = 44 // the bits of the product for which there is no room
	low := (left & lowHalf) * (right & lowHalf)
	middle := (left>>half)*(right&lowHalf) + (left&lowHalf)*(right>>half) + low>>half
	product := (left>>half)*(right>>half)<<(2*half-dropped) + middle>>(dropped-half)
	if low&lowHalf|middle&(1<<(dropped-half)-1) != 0 {
		product |= 1
	}
	exponent := leftExponent + rightExponent - bias + 1
	if product < workingOne {
		exponent, product = exponent-1, product<<1
	}
	return round(sign, exponent, product)
}

// Long division, with as many bits in each digit as an int64 has room for.
func divideFloats(x, y int64) int64 {
	sign := (x ^ y) & signBit
	if !isNormal(x) || !isNormal(y) {
		dividend, divisor := x&^signBit, y&^signBit
		switch {
		case isNaN(x) || isNaN(y):
			return firstNaN(x, y)
		case dividend == divisor && (divisor == 0 || divisor == infinity):
			return invalid
		case dividend == infinity || divisor == 0:
			return sign | infinity
		case dividend == 0 || divisor == infinity:
			return sign
		}
	}
	exponent, remainder := unpack(x)
	divisorExponent, divisor := unpack(y)
	if remainder < divisor {
		exponent, remainder = exponent-1, remainder<<1
	}
	const digitBits, digitCount = 9, 6
	var quotient int64
	for i := 0; i < digitCount; i++ {
		remainder <<= digitBits
		quotient = quotient<<digitBits + remainder/divisor
		remainder %= divisor
	}
	quotient <<= fractionBits + extraBits - digitBits*digitCount
	if remainder != 0 {
		quotient |= 1
	}
	return round(sign, exponent-divisorExponent+bias, quotient)
}

// rank gives an integer that compares as the float does, unless that is NaN.
func rank(x int64) int64 {
	if x < 0 {
		return signBit - x
	}
	return x
}

func areFloatsEqual(x, y int64) bool { return rank(x) == rank(y) && !isNaN(x) }

func isFloatLess(x, y int64) bool {
	return rank(x) < rank(y) && rank(x) >= -infinity && rank(y) <= infinity
}

func isFloatAtMost(x, y int64) bool {
	return rank(x) <= rank(y) && rank(x) >= -infinity && rank(y) <= infinity
}

// orderFloats gives -1, 0 or 1, and puts NaN before all numbers.
func orderFloats(x, y int64) int {
	switch {
	case isFloatLess(x, y) || isNaN(x) && !isNaN(y):
		return -1
	case isFloatLess(y, x) || isNaN(y) && !isNaN(x):
		return 1
	}
	return 0
}

// For `min` and `max` a NaN always wins, and -0 is less than 0.
func winsMinimum(next, best int64) bool {
	return isNaN(next) || isFloatLess(next, best) || next == signBit && best == 0
}

func winsMaximum(next, best int64) bool {
	return isNaN(next) || isFloatLess(best, next) || next == 0 && best == signBit
}
