package runtime

// Arithmetic on 32 bits, for a machine whose word is narrower. It uses only what the compiler can split into words by
// itself: sums, comparisons, and shifts by a constant.

// Long multiplication in binary. The bits of the product are the same whether the numbers are signed or not.
func multiply32(left, right uint32) uint32 {
	var product uint32
	for ; right != 0; right >>= 1 {
		if right&1 != 0 {
			product += left
		}
		left <<= 1
	}
	return product
}

// Restoring division. Each round moves a bit of the dividend into the remainder, and a bit of the quotient into its
// place.
func divide32(dividend, divisor uint32) (quotient, remainder uint32) {
	quotient = dividend
	for round := 0; round < 32; round++ {
		overflows := int32(remainder) < 0
		remainder <<= 1
		if int32(quotient) < 0 {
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

func quotientUnsigned32(dividend, divisor uint32) uint32 {
	quotient, _ := divide32(dividend, divisor)
	return quotient
}

func remainderUnsigned32(dividend, divisor uint32) uint32 {
	_, remainder := divide32(dividend, divisor)
	return remainder
}

func negatedIf32(isNegated bool, number uint32) uint32 {
	if isNegated {
		return -number
	}
	return number
}

func magnitude32(number int32) uint32 { return negatedIf32(number < 0, uint32(number)) }

func quotient32(dividend, divisor int32) uint32 {
	return negatedIf32(dividend^divisor < 0, quotientUnsigned32(magnitude32(dividend), magnitude32(divisor)))
}

func remainder32(dividend, divisor int32) uint32 {
	return negatedIf32(dividend < 0, remainderUnsigned32(magnitude32(dividend), magnitude32(divisor)))
}

func shiftLeft32(number uint32, count uint) uint32 {
	for count = min(count, 32); count != 0; count-- {
		number <<= 1
	}
	return number
}

func shiftRight32(number int32, count uint) int32 {
	for count = min(count, 32); count != 0; count-- {
		number >>= 1
	}
	return number
}

func shiftRightUnsigned32(number uint32, count uint) uint32 {
	for count = min(count, 32); count != 0; count-- {
		number >>= 1
	}
	return number
}
