package strconv

import "runtime"

func FormatFloat(f float64, format byte, precision, bitSize int) string {
	return string(AppendFloat(nil, f, format, precision, bitSize))
}

// A negative precision asks for the fewest digits that are read back as the same float.
func AppendFloat(dst []byte, f float64, format byte, precision, bitSize int) []byte {
	if bitSize == 32 {
		f = float64(float32(f))
	} else if bitSize != 64 {
		panic("strconv: illegal AppendFloat/FormatFloat bitSize")
	}
	bits, letter := runtime.bitsOfFloat(f), lowerCase(format)
	if name := nameIfNotFinite(bits); name != "" {
		return append(dst, name...)
	}
	if format != 'b' && format != 'f' && letter != 'e' && letter != 'g' && letter != 'x' {
		return append(dst, '%', format)
	}
	if bits < 0 {
		dst = append(dst, '-')
	}
	x := takeApart(bits&^runtime.signBit, layoutOf(bitSize))
	switch {
	case format == 'b':
		return appendExponent(AppendInt(dst, x.significand, 10), 'p', x.exponent, 1)
	case letter == 'x':
		return appendHexadecimal(dst, x, format, precision)
	}
	return appendDecimal(dst, x, format, precision)
}

// appendInDecimal does what AppendFloat does for the formats e, f and g, if f fits its size already. A program whose
// formats are only those is spared the code for the others.
func appendInDecimal(dst []byte, f float64, format byte, precision, bitSize int) []byte {
	bits := runtime.bitsOfFloat(f)
	if name := nameIfNotFinite(bits); name != "" {
		return append(dst, name...)
	}
	if bits < 0 {
		dst = appendByte(dst, '-')
	}
	return appendDecimal(dst, takeApart(bits&^runtime.signBit, layoutOf(bitSize)), format, precision)
}

func nameIfNotFinite(bits int64) string {
	switch {
	case runtime.isNaN(bits):
		return "NaN"
	case bits == runtime.infinity:
		return "+Inf"
	case bits == runtime.signBit|runtime.infinity:
		return "-Inf"
	}
	return ""
}

// Each `append` is a good deal of code, so there is one for all.
func appendByte(dst []byte, b byte) []byte { return append(dst, b) }

func appendDecimal(dst []byte, x binaryFloat, format byte, precision int) []byte {
	var d decimal
	widestPlain := 6 // the most digits before the point for which %g does without an exponent
	switch {
	case precision < 0:
		d = shortestDigits(x)
	case format == 'f':
		return roundedDigits(x, precision, true).appendPlain(dst, precision)
	case lowerCase(format) == 'e':
		return roundedDigits(x, precision+1, false).appendScientific(dst, format, precision)
	default:
		widestPlain = max(precision, 1)
		d = roundedDigits(x, widestPlain, false)
	}
	// All the digits are shown, and no more.
	if lowerCase(format) == 'e' {
		return d.appendScientific(dst, format, len(d.digits)-1)
	}
	if format != 'f' && (d.point < -3 || d.point > widestPlain) {
		return d.appendScientific(dst, format-'g'+'e', len(d.digits)-1)
	}
	return d.appendPlain(dst, len(d.digits)-d.point)
}

// appendDigits supplies zeros on both sides of those that the number has.
func (d decimal) appendDigits(dst []byte, from, to int) []byte {
	for position := from; position < to; position++ {
		digit := byte('0')
		if position >= 0 && position < len(d.digits) {
			digit = d.digits[position]
		}
		dst = appendByte(dst, digit)
	}
	return dst
}

func (d decimal) appendFraction(dst []byte, from, count int) []byte {
	if count <= 0 {
		return dst
	}
	return d.appendDigits(appendByte(dst, '.'), from, from+count)
}

func (d decimal) appendPlain(dst []byte, decimals int) []byte {
	if d.point <= 0 {
		dst = appendByte(dst, '0')
	}
	return d.appendFraction(d.appendDigits(dst, 0, d.point), d.point, decimals)
}

func (d decimal) appendScientific(dst []byte, letter byte, decimals int) []byte {
	exponent := d.point - 1
	if len(d.digits) == 0 {
		exponent = 0
	}
	return appendExponent(d.appendFraction(d.appendDigits(dst, 0, 1), 1, decimals), letter, exponent, 2)
}

func appendExponent(dst []byte, letter byte, exponent, leastDigits int) []byte {
	sign := byte('+')
	if exponent < 0 {
		sign, exponent = '-', -exponent
	}
	dst = appendByte(appendByte(dst, letter), sign)
	unit := 1
	for digits := 1; digits < leastDigits || unit*10 <= exponent; digits++ {
		unit *= 10
	}
	for ; unit > 0; unit /= 10 {
		dst = appendByte(dst, '0'+byte(exponent/unit%10))
	}
	return dst
}

// The form is 0x1.8p+01.
func appendHexadecimal(dst []byte, x binaryFloat, format byte, precision int) []byte {
	const fractionDigits = runtime.fractionBits / 4
	const one = runtime.leadingOne
	shift := runtime.fractionBits + 1 - bitLength(x.significand)
	significand, exponent := x.significand<<shift, x.exponent-shift+runtime.fractionBits
	if significand == 0 {
		exponent = 0
	}
	if precision >= 0 && precision < fractionDigits {
		dropped := 4 * (fractionDigits - precision)
		if significand = shiftRounded(significand, dropped) << dropped; significand == 2*one {
			significand, exponent = one, exponent+1
		}
	}
	dst = append(dst, '0', format, '0'+byte(significand/one))
	significand %= one
	for count := 0; count < precision || precision < 0 && significand != 0; count++ {
		if count == 0 {
			dst = append(dst, '.')
		}
		digit := digitCharacters[significand*16/one]
		if format == 'X' && digit > '9' {
			digit -= 'a' - 'A'
		}
		dst, significand = append(dst, digit), significand*16%one
	}
	return appendExponent(dst, format-'x'+'p', exponent, 2)
}

// shiftRounded shifts right by 1 to 62 places, and rounds to nearest with ties to even.
func shiftRounded(number int64, count int) int64 {
	return (number + 1<<(count-1) - 1 + number>>count&1) >> count
}
