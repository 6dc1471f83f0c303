package fmt

import (
	"runtime"
	"strconv"
)

func formatString(text string, typeName string) {
	complaint := startComplaintUnlessAmong("vsqxX", typeName)
	if runtime.mayUse("xX") && isVerbAmong("xX") {
		putHexadecimal(text)
	} else if runtime.mayUse("q#") && (current.verb == 'q' || wantsGoSyntax()) {
		putPadded(quoted(cutToPrecision(text)))
	} else {
		putPadded(cutToPrecision(text))
	}
	finishComplaint(complaint)
}

// formattedAsText formats the bytes if the verb is one for strings, and tells whether it is.
func formattedAsText(bytes []byte) bool {
	if !isVerbAmong("sqxX") {
		return false
	}
	formatString(runtime.viewAsString(bytes), "")
	return true
}

func cutToPrecision(text string) string {
	if current.precision != absent {
		count := 0
		for position := range text {
			if count++; count > current.precision {
				return text[:position]
			}
		}
	}
	return text
}

func quoted(text string) string {
	if runtime.mayUse("#") && has(sharpFlag) && strconv.CanBackquote(text) {
		return "`" + text + "`"
	}
	return strconv.quote(text, '"', has(plusFlag))
}

// Two digits for each byte. The flag ' ' puts blanks between the bytes, and '#' puts 0x before each group of digits.
func putHexadecimal(text string) {
	if current.precision != absent && current.precision < len(text) {
		text = text[:current.precision]
	}
	groups := min(len(text), 1)
	if has(spaceFlag) {
		groups = len(text)
	}
	length := 2*len(text) + max(groups-1, 0)
	if has(sharpFlag) {
		length += 2 * groups
	}
	padBefore(length)
	for i := 0; i < len(text); i++ {
		if i > 0 && i < groups {
			put(' ')
		}
		if i < groups && has(sharpFlag) {
			put('0')
			put(byte(current.verb))
		}
		putDigit(text[i] >> 4)
		putDigit(text[i] & 0xF)
	}
	padAfter(length)
}
