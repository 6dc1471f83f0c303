// Package strconv converts between text and the basic types.
package strconv

import (
	"errors"
	"runtime"
)

const IntSize = wordBits

var (
	ErrSyntax error = &errors.errorString{"invalid syntax"}
	ErrRange  error = &errors.errorString{"value out of range"}
)

// NumError says that the function Func could not convert the text Num.
type NumError struct {
	Func string
	Num  string
	Err  error
}

func (e *NumError) Error() string {
	return "strconv." + e.Func + ": parsing " + Quote(e.Num) + ": " + e.Err.Error()
}

func (e *NumError) Unwrap() error { return e.Err }

// errorFrom gives nil if there is no cause.
func errorFrom(function, text string, cause error) error {
	if cause == nil {
		return nil
	}
	return &NumError{function, text, cause}
}

func FormatBool(b bool) string {
	if b {
		return "true"
	}
	return "false"
}

func AppendBool(dst []byte, b bool) []byte { return append(dst, FormatBool(b)...) }

func ParseBool(str string) (bool, error) {
	switch str {
	case "true", "True", "TRUE", "t", "T", "1":
		return true, nil
	case "false", "False", "FALSE", "f", "F", "0":
		return false, nil
	}
	return false, errorFrom("ParseBool", str, ErrSyntax)
}

const digitCharacters = "0123456789abcdefghijklmnopqrstuvwxyz"

func Itoa(i int) string { return runtime.decimal(i) }

func FormatInt(i int64, base int) string { return formatInteger(runtime.magnitude64(i), i < 0, base) }

func FormatUint(i uint64, base int) string { return formatInteger(i, false, base) }

func AppendInt(dst []byte, i int64, base int) []byte { return append(dst, FormatInt(i, base)...) }

func AppendUint(dst []byte, i uint64, base int) []byte { return append(dst, FormatUint(i, base)...) }

// numeral is filled from its end. It has room for 64 binary digits and a sign.
var numeral [65]byte

func formatInteger(magnitude uint64, isNegative bool, base int) string {
	if base < 2 || base > len(digitCharacters) {
		panic("strconv: illegal AppendInt/FormatInt base")
	}
	start := len(numeral)
	for ; magnitude != 0 || start == len(numeral); magnitude /= uint64(base) {
		start--
		numeral[start] = digitCharacters[magnitude%uint64(base)]
	}
	if isNegative {
		start--
		numeral[start] = '-'
	}
	return string(numeral[start:])
}

func lowerCase(letter byte) byte { return letter | 0x20 }

// digitValue gives a number beyond every base for what is no digit.
func digitValue(c byte) int {
	switch {
	case c-'0' <= 9:
		return int(c - '0')
	case lowerCase(c)-'a' <= 'z'-'a':
		return int(lowerCase(c)-'a') + 10
	}
	return len(digitCharacters)
}

func withoutSign(text string) (rest string, isNegative bool) {
	if len(text) > 0 && (text[0] == '+' || text[0] == '-') {
		return text[1:], text[0] == '-'
	}
	return text, false
}

// baseOfPrefix gives 0 unless the text is 0b, 0o or 0x with something after it.
func baseOfPrefix(text string) int {
	if len(text) > 2 && text[0] == '0' {
		switch lowerCase(text[1]) {
		case 'b':
			return 2
		case 'o':
			return 8
		case 'x':
			return 16
		}
	}
	return 0
}

// As in Go's literals, an underscore stands between two digits, or between a prefix and a digit.
func areUnderscoresRight(text string) bool {
	base := max(baseOfPrefix(text), 10)
	for i := 0; i < len(text); i++ {
		if text[i] != '_' {
			continue
		}
		followsDigit := i > 0 && digitValue(text[i-1]) < base || i == 2 && baseOfPrefix(text) != 0
		if !followsDigit || i+1 == len(text) || digitValue(text[i+1]) >= base {
			return false
		}
	}
	return true
}

// parseMagnitude gives the largest number of that size, and ErrRange, for one beyond it. With a base of 0 the text is
// read as a literal.
func parseMagnitude(text string, base, bitSize int) (uint64, error) {
	digits, isLiteral := text, base == 0
	switch {
	case len(text) == 0:
		return 0, ErrSyntax
	case isLiteral && baseOfPrefix(text) != 0:
		base, digits = baseOfPrefix(text), text[2:]
	case isLiteral && text[0] == '0':
		base = 8
	case isLiteral:
		base = 10
	case base < 2 || base > len(digitCharacters):
		return 0, errors.New("invalid base " + Itoa(base))
	}
	if bitSize < 0 || bitSize > 64 {
		return 0, errors.New("invalid bit size " + Itoa(bitSize))
	}
	largest := largestUnsigned(bitSize)
	var number uint64
	for i := 0; i < len(digits); i++ {
		if isLiteral && digits[i] == '_' {
			continue
		}
		digit := uint64(digitValue(digits[i]))
		if digit >= uint64(base) {
			return 0, ErrSyntax
		}
		// No base makes a number below 2^58 overflow, so most need no division.
		if number>>58 != 0 && number > (largest-digit)/uint64(base) {
			return largest, ErrRange
		}
		if number = number*uint64(base) + digit; number > largest {
			return largest, ErrRange
		}
	}
	if isLiteral && !areUnderscoresRight(text) {
		return 0, ErrSyntax
	}
	return number, nil
}

func largestUnsigned(bitSize int) uint64 {
	if bitSize == 0 {
		bitSize = IntSize
	}
	return ^uint64(0) >> uint(64-bitSize)
}

func ParseUint(s string, base int, bitSize int) (uint64, error) {
	number, cause := parseMagnitude(s, base, bitSize)
	return number, errorFrom("ParseUint", s, cause)
}

func ParseInt(s string, base int, bitSize int) (int64, error) {
	digits, isNegative := withoutSign(s)
	magnitude, cause := parseMagnitude(digits, base, bitSize)
	largest := largestUnsigned(bitSize) >> 1
	if isNegative {
		largest++
	}
	if magnitude > largest {
		magnitude, cause = largest, ErrRange
	}
	return int64(runtime.negatedIf64(isNegative, magnitude)), errorFrom("ParseInt", s, cause)
}

// Atoi works in a word alone, which is much less code on a machine of 16 bits.
func Atoi(s string) (int, error) {
	const largestWord = ^uint(0)
	digits, isNegative := withoutSign(s)
	magnitude, cause := uint(0), ErrSyntax
	// What follows a number that overflows the word is not looked at, as in ParseInt.
	for i := 0; i < len(digits) && cause != ErrRange; i++ {
		digit := uint(digits[i] - '0')
		if digit > 9 {
			return 0, errorFrom("Atoi", s, ErrSyntax)
		}
		if magnitude > largestWord/10 || magnitude*10 > largestWord-digit {
			magnitude, cause = largestWord, ErrRange
		} else {
			magnitude, cause = magnitude*10+digit, nil
		}
	}
	largest := largestWord >> 1
	if isNegative {
		largest++
	}
	if magnitude > largest {
		magnitude, cause = largest, ErrRange
	}
	if isNegative {
		magnitude = -magnitude
	}
	return int(magnitude), errorFrom("Atoi", s, cause)
}
