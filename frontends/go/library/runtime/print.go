package runtime

// The built-in `print` and `println`, for the values that the machine cannot print by itself.

// isReporting sends the text to the message of a fault instead.
var isReporting bool

func printByte(b byte) {
	if isReporting {
		writeFault(b)
	} else {
		writeOutput(b)
	}
}

func printString(text string) {
	for i := 0; i < len(text); i++ {
		printByte(text[i])
	}
}

func printBool(truth bool) {
	if truth {
		printString("true")
	} else {
		printString("false")
	}
}

// The digits come from the negative of the number, since the most negative number has no positive.
func printInt(number int) {
	if number < 0 {
		printByte('-')
	} else {
		number = -number
	}
	power := 1
	for number/power <= -10 {
		power *= 10
	}
	for ; power > 0; power /= 10 {
		printByte('0' - byte(number/power))
		number %= power
	}
}

func printInt64(number int64) {
	if number < 0 {
		printByte('-')
	}
	printUint64(magnitude64(number))
}

func printUint64(number uint64) {
	var digits [20]byte
	count := 0
	for ; number != 0 || count == 0; count++ {
		digits[count] = '0' + byte(number%10)
		number /= 10
	}
	for ; count > 0; count-- {
		printByte(digits[count-1])
	}
}

// printFloat gives seven digits, as in +1.250000e+002. The scaling is done in floating point, so the last digit can be
// one off. It is then off in Go too.
func printFloat(x float64) {
	bits := bitsOfFloat(x)
	if isNaN(bits) {
		printString("NaN")
		return
	}
	printSign(bits < 0)
	if bits&^signBit == infinity {
		printString("Inf")
		return
	}
	x, power := scaledToOneDigit(floatOfBits(bits &^ signBit))
	for i := 0; i < 7; i++ {
		digit := int(x)
		printByte('0' + byte(digit))
		if i == 0 {
			printByte('.')
		}
		x = (x - float64(digit)) * 10
	}
	printByte('e')
	printSign(power < 0)
	for unit := 100; unit > 0; unit /= 10 {
		printByte('0' + byte(max(power, -power)/unit%10))
	}
}

// scaledToOneDigit gives a number below 10, rounded at the seventh digit, and the power of ten that it stands for.
func scaledToOneDigit(x float64) (scaled float64, power int) {
	if x == 0 {
		return 0, 0
	}
	for ; x >= 10; power++ {
		x /= 10
	}
	for ; x < 1; power-- {
		x *= 10
	}
	if x += 5e-7; x >= 10 {
		return x / 10, power + 1
	}
	return x, power
}

func printSign(isNegative bool) {
	if isNegative {
		printByte('-')
	} else {
		printByte('+')
	}
}

func printPointer(pointer uintptr) {
	printString("0x")
	shift := 0
	for pointer>>shift > 0xF {
		shift += 4
	}
	for ; shift >= 0; shift -= 4 {
		printByte("0123456789abcdef"[pointer>>shift&0xF])
	}
}

func printSlice(data uintptr, length, capacity int) {
	printByte('[')
	printInt(length)
	printByte('/')
	printInt(capacity)
	printByte(']')
	printPointer(data)
}

func printInterface(typeNumber, pointer, word uintptr) {
	printByte('(')
	printPointer(typeNumber)
	printByte(',')
	printPointer(pointer | word)
	printByte(')')
}
