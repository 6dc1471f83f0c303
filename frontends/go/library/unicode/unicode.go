// Package unicode classifies runes and changes their case.
package unicode

const (
	MaxRune         = '\U0010FFFF'
	ReplacementChar = '\uFFFD'
	MaxASCII        = '\u007F'
	MaxLatin1       = '\u00FF'
)

func isBetween(r, first, last rune) bool { return r >= first && r <= last }

func isBeyondASCIIIn(class string, r rune) bool { return r > MaxASCII && isInClass(class, r) }

func IsUpper(r rune) bool   { return isBetween(r, 'A', 'Z') || isBeyondASCIIIn(upperCase, r) }
func IsLower(r rune) bool   { return isBetween(r, 'a', 'z') || isBeyondASCIIIn(lowerCase, r) }
func IsLetter(r rune) bool  { return isBetween(r|0x20, 'a', 'z') || isBeyondASCIIIn(letters, r) }
func IsDigit(r rune) bool   { return isBetween(r, '0', '9') || isBeyondASCIIIn(digits, r) }
func IsNumber(r rune) bool  { return isBetween(r, '0', '9') || isBeyondASCIIIn(numbers, r) }
func IsPrint(r rune) bool   { return isBetween(r, ' ', '~') || isBeyondASCIIIn(printable, r) }
func IsTitle(r rune) bool   { return isBeyondASCIIIn(titleCase, r) }
func IsMark(r rune) bool    { return isBeyondASCIIIn(marks, r) }
func IsGraphic(r rune) bool { return IsPrint(r) || isBeyondASCIIIn(blanks, r) }
func IsPunct(r rune) bool   { return isInClass(punctuation, r) }
func IsSymbol(r rune) bool  { return isInClass(symbols, r) }
func IsControl(r rune) bool { return isBetween(r, 0, 0x1F) || isBetween(r, 0x7F, 0x9F) }

// Beyond ASCII, white space is the blanks and three more line ends.
func IsSpace(r rune) bool {
	if r <= MaxASCII {
		return r == ' ' || isBetween(r, '\t', '\r')
	}
	return r == '\u0085' || r == '\u2028' || r == '\u2029' || isInClass(blanks, r)
}

func ToUpper(r rune) rune {
	if r > MaxASCII {
		return mapped(toUpper, r)
	}
	return upperInASCII(r)
}

func ToTitle(r rune) rune {
	if r > MaxASCII {
		return mapped(toTitle, r)
	}
	return upperInASCII(r)
}

func upperInASCII(r rune) rune {
	if isBetween(r, 'a', 'z') {
		return r - 'a' + 'A'
	}
	return r
}

func ToLower(r rune) rune {
	if isBetween(r, 'A', 'Z') {
		return r - 'A' + 'a'
	}
	if r > MaxASCII {
		return mapped(toLower, r)
	}
	return r
}

// The cases that To knows.
const (
	UpperCase = iota
	LowerCase
	TitleCase
)

func To(wanted int, r rune) rune {
	switch wanted {
	case UpperCase:
		return ToUpper(r)
	case LowerCase:
		return ToLower(r)
	case TitleCase:
		return ToTitle(r)
	}
	return ReplacementChar
}
