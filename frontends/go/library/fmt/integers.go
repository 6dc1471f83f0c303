package fmt

import (
	"runtime"
	"strconv"
	"unicode"
)

// digits holds the values of a number's digits, the last digit first.
var digits [64]byte

// The functions for 32 bits do the same as those for 64, with far less code on a machine of 16.

func formatInt32(number int32, typeName string) {
	format32(runtime.magnitude32(number), number < 0, true, typeName)
}

func formatUint32(number uint32, typeName string) { format32(number, false, false, typeName) }

func formatInt64(number int64, typeName string) {
	format64(runtime.magnitude64(number), number < 0, true, typeName)
}

func formatUint64(number uint64, typeName string) { format64(number, false, false, typeName) }

const integerVerbs = "vdboOxXcqU"

func format32(magnitude uint32, isNegative, isSigned bool, typeName string) {
	if runtime.mayUse("U") {
		format64(uint64(magnitude), isNegative, isSigned, typeName)
	} else if runtime.mayUse("cq") && isVerbAmong("cq") {
		formatCharacter(rune(magnitude), !isNegative)
	} else {
		complaint := startComplaintUnlessAmong(integerVerbs, typeName)
		radix, count := radixFor(isSigned), 0
		for ; magnitude != 0; count++ {
			quotient, remainder := runtime.divide32(magnitude, uint32(radix))
			magnitude, digits[count] = quotient, byte(remainder)
		}
		putInteger(count, radix, isNegative)
		finishComplaint(complaint)
	}
}

func format64(magnitude uint64, isNegative, isSigned bool, typeName string) {
	if runtime.mayUse("cq") && isVerbAmong("cq") {
		formatCharacter(rune(magnitude), !isNegative && magnitude>>32 == 0)
	} else if runtime.mayUse("U") && current.verb == 'U' {
		formatCodePoint(runtime.negatedIf64(isNegative, magnitude))
	} else {
		complaint := startComplaintUnlessAmong(integerVerbs, typeName)
		radix := radixFor(isSigned)
		putInteger(findDigits(magnitude, radix), radix, isNegative)
		finishComplaint(complaint)
	}
}

// findDigits gives their number. Zero has none.
func findDigits(magnitude uint64, radix int) int {
	count := 0
	for ; magnitude != 0; count++ {
		quotient := magnitude / uint64(radix)
		magnitude, digits[count] = quotient, byte(magnitude)-byte(quotient)*byte(radix)
	}
	return count
}

func radixFor(isSigned bool) int {
	switch {
	case runtime.mayUse("b") && current.verb == 'b':
		return 2
	case runtime.mayUse("oO") && isVerbAmong("oO"):
		return 8
	case runtime.mayUse("xXp") && (current.verb == 'x' || current.verb == 'X'), wantsGoSyntax() && !isSigned:
		return 16
	}
	return 10
}

// signFor gives 0 if no sign is shown.
func signFor(isNegative bool) byte {
	switch {
	case isNegative:
		return '-'
	case runtime.mayUse("+") && has(plusFlag):
		return '+'
	case runtime.mayUse(" ") && has(spaceFlag):
		return ' '
	}
	return 0
}

func radixPrefix(radix int, startsWithZero bool) string {
	prefix := ""
	if has(sharpFlag | goSyntaxFlag) {
		switch {
		case radix == 2:
			prefix = "0b"
		case radix == 8 && !startsWithZero:
			prefix = "0"
		case radix == 16 && current.verb == 'X':
			prefix = "0X"
		case radix == 16:
			prefix = "0x"
		}
	}
	if current.verb == 'O' {
		return "0o0"[:2+len(prefix)]
	}
	return prefix
}

// The precision is the least number of digits. Without one, the flag '0' makes the digits and the sign fill the width.
func putInteger(count, radix int, isNegative bool) {
	putIntegerAfter("", count, radix, isNegative)
}

// putIntegerAfter puts a prefix between the sign and the digits, unless the flags choose another.
func putIntegerAfter(prefix string, count, radix int, isNegative bool) {
	if current.precision == 0 && count == 0 {
		putMany(' ', current.width)
		return
	}
	sign, signLength := signFor(isNegative), 0
	if sign != 0 {
		signLength = 1
	}
	shown := current.precision
	if shown == absent && has(zeroFlag) {
		shown = current.width - signLength
	}
	shown = max(shown, count, 1)
	if runtime.mayUse("#O") && len(prefix) == 0 {
		prefix = radixPrefix(radix, shown > count)
	}
	length := signLength + len(prefix) + shown
	padBeforeWithBlanks(length)
	putMany(sign, signLength)
	putString(prefix)
	putMany('0', shown-count)
	for ; count > 0; count-- {
		putDigit(digits[count-1])
	}
	padAfter(length)
}

func putDigit(value byte) {
	switch {
	case value < 10:
		put('0' + value)
	case current.verb == 'X' || current.verb == 'U':
		put('A' - 10 + value)
	default:
		put('a' - 10 + value)
	}
}

func formatCharacter(r rune, fitsRune bool) {
	if !fitsRune {
		r = runtime.replacementCharacter
	}
	if runtime.mayUse("q") && current.verb == 'q' {
		putPadded(strconv.quoteRune(r, has(plusFlag)))
		return
	}
	padBefore(1)
	putRune(r)
	padAfter(1)
}

// formatCodePoint gives U+0041, or with the flag '#' U+0041 'A'.
func formatCodePoint(code uint64) {
	count := findDigits(code, 16)
	shown := max(count, current.precision, 4)
	showsCharacter := runtime.mayUse("#") && has(sharpFlag) && code <= unicode.MaxRune && unicode.IsPrint(rune(code))
	length := len("U+") + shown
	if showsCharacter {
		length += len(" 'A'")
	}
	padBeforeWithBlanks(length)
	putString("U+")
	putMany('0', shown-count)
	for ; count > 0; count-- {
		putDigit(digits[count-1])
	}
	if showsCharacter {
		putString(" '")
		putRune(rune(code))
		put('\'')
	}
	padAfter(length)
}

func formatBool(truth bool, typeName string) {
	complaint := startComplaintUnlessAmong("vt", typeName)
	putPadded(strconv.FormatBool(truth))
	finishComplaint(complaint)
}

func formatPointer(pointer uintptr, typeName string) {
	complaint := startComplaintUnlessAmong("vpbodxX", typeName)
	switch {
	case wantsGoSyntax():
		put('(')
		putString(typeName)
		putString(")(")
		if pointer == 0 {
			putString("nil")
		} else {
			putAddress(pointer)
		}
		put(')')
	case current.verb == 'v' && pointer == 0:
		putPadded("<nil>")
	case current.verb == 'v' || current.verb == 'p':
		putAddress(pointer)
	case runtime.mayUse("!"):
		radix := radixFor(false)
		putInteger(findDigitsOfWord(pointer, radix), radix, false)
	}
	finishComplaint(complaint)
}

func findDigitsOfWord(word uintptr, radix int) int {
	count := 0
	for ; word != 0; count++ {
		word, digits[count] = word/uintptr(radix), byte(word%uintptr(radix))
	}
	return count
}

// Here the flag '#' takes the prefix away.
func putAddress(pointer uintptr) {
	flags, prefix := current.flags, "0x"
	if has(sharpFlag) {
		current.flags, prefix = flags&^sharpFlag, ""
	}
	putIntegerAfter(prefix, findDigitsOfWord(pointer, 16), 16, false)
	current.flags = flags
}
