package fmt

import (
	"runtime"
	"strconv"
)

// floatText is reused from one number to the next.
var floatText []byte

func formatFloat(x float64, bitSize int, typeName string) {
	complaint := startComplaintUnlessAmong("vbeEfFgGxX", typeName)
	format, precision := byte(current.verb), current.precision
	if format == 'v' {
		format = 'g'
	} else if format == 'F' {
		format = 'f'
	}
	if precision == absent && isVerbAmong("eEfF") {
		precision = 6
	}
	if runtime.mayUse("bxX") {
		floatText = strconv.AppendFloat(floatText[:0], x, format, precision, bitSize)
	} else {
		floatText = strconv.appendInDecimal(floatText[:0], x, format, precision, bitSize)
	}
	text := runtime.viewAsString(floatText)
	sign := signFor(text[0] == '-')
	if text[0] == '+' && sign == 0 {
		sign = '+' // of an infinity
	}
	if text[0] == '+' || text[0] == '-' {
		text = text[1:]
	}
	isFinite := text[0] <= '9'
	if runtime.mayUse("#") && has(sharpFlag) && isFinite && format != 'b' {
		text = inAlternateForm(text, format, precision)
	}
	putSigned(sign, text, isFinite && has(zeroFlag))
	finishComplaint(complaint)
}

// Zeros go between the sign and the digits.
func putSigned(sign byte, text string, padsWithZeros bool) {
	length := len(text)
	if sign != 0 {
		length++
	}
	if !padsWithZeros {
		padBeforeWithBlanks(length)
	}
	putMany(sign, length-len(text))
	if padsWithZeros {
		putMany('0', current.width-length)
	}
	putString(text)
	padAfter(length)
}

// With the flag '#' there is always a point. %g and %x also keep their zeros at the end, up to the precision.
func inAlternateForm(text string, format byte, precision int) string {
	exponentLetter := byte('e')
	if format|0x20 == 'x' {
		exponentLetter = 'p'
	}
	end, significant, hasPoint := 0, 0, false
	for ; end < len(text) && text[end]|0x20 != exponentLetter; end++ {
		if text[end] == '.' {
			hasPoint = true
		} else if significant > 0 || text[end] != '0' {
			significant++
		}
	}
	added := ""
	if !hasPoint {
		added = "."
	}
	if format|0x20 == 'g' || format == 'x' {
		if precision == absent {
			precision = 6
		}
		for significant = max(significant, 1); significant < precision; significant++ {
			added += "0"
		}
	}
	return text[:end] + added + text[end:]
}
