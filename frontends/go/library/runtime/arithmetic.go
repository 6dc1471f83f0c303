package runtime

// The machines divide only signed words. Half of an unsigned dividend is a positive number. Twice its quotient is then
// the answer, or one too small.
func quotientUnsignedWord(dividend, divisor uint) uint {
	var quotient uint
	if int(divisor) > 0 {
		quotient = uint(int(dividend>>1)/int(divisor)) << 1
	}
	if dividend-quotient*divisor >= divisor {
		quotient++
	}
	return quotient
}

func remainderUnsignedWord(dividend, divisor uint) uint {
	if int(dividend|divisor) >= 0 {
		return uint(int(dividend) % int(divisor))
	}
	return dividend - quotientUnsignedWord(dividend, divisor)*divisor
}
