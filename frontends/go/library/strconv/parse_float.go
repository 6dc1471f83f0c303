package strconv

import "runtime"

// ParseFloat gives the nearest float. It holds the number exactly, as a fraction, and divides that out bit by bit.
func ParseFloat(s string, bitSize int) (float64, error) {
	text, isNegative := withoutSign(s)
	var bits int64
	var cause error
	switch {
	case isWord(s, "nan"):
		bits = runtime.infinity | runtime.quietBit | 1
	case isWord(text, "inf") || isWord(text, "infinity"):
		bits = runtime.infinity
	default:
		twos, tens, ok := readNumeral(text)
		if !ok || !areUnderscoresRight(text) {
			return 0, errorFrom("ParseFloat", s, ErrSyntax)
		}
		if bits = nearestFloat(twos, tens, layoutOf(bitSize)); bits == runtime.infinity {
			cause = ErrRange
		}
	}
	if isNegative {
		bits |= runtime.signBit
	}
	return runtime.floatOfBits(bits), errorFrom("ParseFloat", s, cause)
}

func isWord(text, word string) bool {
	for i := 0; i < len(text) && i < len(word); i++ {
		if lowerCase(text[i]) != word[i] {
			return false
		}
	}
	return len(text) == len(word)
}

// No point halfway between two floats has this many digits. Of any further ones, it matters only whether they are all
// 0.
const mostDigits = 800

// readNumeral leaves the digits in `numerator`. The number is that, times 2^twos, times 10^tens.
func readNumeral(text string) (twos, tens int, ok bool) {
	base, exponentLetter := 10, byte('e')
	if baseOfPrefix(text) == 16 {
		base, exponentLetter, text = 16, 'p', text[2:]
	}
	numerator.set(0)
	places, count := 0, 0
	hasPoint, hasDropped := false, false
	for ; len(text) > 0 && lowerCase(text[0]) != exponentLetter; text = text[1:] {
		digit := digitValue(text[0])
		switch {
		case text[0] == '_':
			continue
		case text[0] == '.' && !hasPoint:
			hasPoint = true
			continue
		case digit >= base:
			return 0, 0, false
		case count < mostDigits:
			if numerator.multiplyAndAdd(int64(base), int64(digit)); !numerator.isZero() {
				count++
			}
		default:
			places, hasDropped = places+1, hasDropped || digit != 0
		}
		if ok = true; hasPoint {
			places--
		}
	}
	if hasDropped {
		numerator.multiplyAndAdd(int64(base), 1)
		places--
	}
	exponent, hasExponent := readExponent(text)
	if base == 16 {
		return 4*places + exponent, 0, ok && hasExponent
	}
	return 0, places + exponent, ok && (hasExponent || len(text) == 0)
}

// readExponent takes the text from the letter on. An exponent stops growing when it is far beyond any float's.
func readExponent(text string) (exponent int, ok bool) {
	digits, isNegative := withoutSign(text[min(1, len(text)):])
	for i := 0; i < len(digits); i++ {
		if digits[i] != '_' && digitValue(digits[i]) > 9 {
			return 0, false
		}
		if digits[i] != '_' && exponent < min(10000, runtime.maxInt/16) {
			exponent = exponent*10 + digitValue(digits[i])
		}
	}
	if isNegative {
		exponent = -exponent
	}
	return exponent, len(digits) > 0
}

// nearestFloat gives the bits of a float64, also for the layout of a float32.
func nearestFloat(twos, tens int, layout floatLayout) int64 {
	// A power of ten has more than three bits, so this settles the numbers that are far out of range.
	const farOut = 1100
	roughPower := int32(numerator.bitLength()) + int32(twos) + 3*int32(tens)
	if numerator.isZero() || roughPower < -farOut && tens <= 0 {
		return 0
	}
	if roughPower > farOut && tens >= 0 {
		return runtime.infinity
	}
	denominator.set(1)
	numerator.timesPowerOfTen(tens)
	denominator.timesPowerOfTen(-tens)

	// Scale the fraction until it is at least 1 and below 2.
	excess := numerator.bitLength() - denominator.bitLength()
	denominator.timesPowerOfTwo(excess)
	numerator.timesPowerOfTwo(-excess)
	if numerator.compare(&denominator) < 0 {
		numerator.multiplyAndAdd(2, 0)
		excess--
	}
	// Take the bits that a float64 has and two more. The last is sticky, as in runtime/float.go.
	const found = runtime.fractionBits + 3
	var significand int64
	for i := 0; i < found; i++ {
		significand = significand<<1 | int64(numerator.divide(&denominator))
		numerator.multiplyAndAdd(2, 0)
	}
	if !numerator.isZero() {
		significand |= 1
	}
	exponent := twos + excess + runtime.bias
	if layout.fractionBits == runtime.fractionBits {
		return runtime.round(0, exponent, significand<<(runtime.extraBits-2))
	}
	// A float32 must be rounded only once, so on the way to it the bits are cut off and not rounded.
	cut := runtime.round(0, exponent, runtime.shiftSticky(significand, 2)<<runtime.extraBits)
	return runtime.widenFloat(runtime.narrowFloat(cut))
}
