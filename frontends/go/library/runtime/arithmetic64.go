package runtime

// The same as arithmetic32.go, on 64 bits. The two are kept apart because these take twice the code and four times as
// long.

func multiply64(left, right uint64) uint64 {
	var product uint64
	for ; right != 0; right >>= 1 {
		if right&1 != 0 {
			product += left
		}
		left <<= 1
	}
	return product
}

func divide64(dividend, divisor uint64) (quotient, remainder uint64) {
	quotient = dividend
	for round := 0; round < 64; round++ {
		overflows := int64(remainder) < 0
		remainder <<= 1
		if int64(quotient) < 0 {
			remainder |= 1
		}
		quotient <<= 1
		if overflows || remainder >= divisor {
			remainder -= divisor
			quotient |= 1
		}
	}
	return quotient, remainder
}

func quotientUnsigned64(dividend, divisor uint64) uint64 {
	quotient, _ := divide64(dividend, divisor)
	return quotient
}

func remainderUnsigned64(dividend, divisor uint64) uint64 {
	_, remainder := divide64(dividend, divisor)
	return remainder
}

func negatedIf64(isNegated bool, number uint64) uint64 {
	if isNegated {
		return -number
	}
	return number
}

func magnitude64(number int64) uint64 { return negatedIf64(number < 0, uint64(number)) }

func quotient64(dividend, divisor int64) uint64 {
	return negatedIf64(dividend^divisor < 0, quotientUnsigned64(magnitude64(dividend), magnitude64(divisor)))
}

func remainder64(dividend, divisor int64) uint64 {
	return negatedIf64(dividend < 0, remainderUnsigned64(magnitude64(dividend), magnitude64(divisor)))
}

func shiftLeft64(number uint64, count uint) uint64 {
	for count = min(count, 64); count != 0; count-- {
		number <<= 1
	}
	return number
}

func shiftRight64(number int64, count uint) int64 {
	for count = min(count, 64); count != 0; count-- {
		number >>= 1
	}
	return number
}

func shiftRightUnsigned64(number uint64, count uint) uint64 {
	for count = min(count, 64); count != 0; count-- {
		number >>= 1
	}
	return number
}
