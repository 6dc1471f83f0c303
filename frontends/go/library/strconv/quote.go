package strconv

import (
	"runtime"
	"unicode"
)

// The control characters that have a letter as their escape, and those letters.
const (
	namedControls = "\a\b\t\n\v\f\r"
	controlNames  = "abtnvfr"
)

func IsPrint(r rune) bool   { return unicode.IsPrint(r) }
func IsGraphic(r rune) bool { return unicode.IsGraphic(r) }

func Quote(s string) string          { return quote(s, '"', false) }
func QuoteToASCII(s string) string   { return quote(s, '"', true) }
func QuoteRune(r rune) string        { return quoteRune(r, false) }
func QuoteRuneToASCII(r rune) string { return quoteRune(r, true) }

func AppendQuote(dst []byte, s string) []byte        { return append(dst, Quote(s)...) }
func AppendQuoteToASCII(dst []byte, s string) []byte { return append(dst, QuoteToASCII(s)...) }
func AppendQuoteRune(dst []byte, r rune) []byte      { return append(dst, QuoteRune(r)...) }

func quoteRune(r rune, staysInASCII bool) string { return quote(string(r), '\'', staysInASCII) }

func quote(text string, mark byte, staysInASCII bool) string {
	quoted := []byte{mark}
	for len(text) > 0 {
		r, length := runtime.decodeRune(text, 0)
		switch {
		case r == rune(mark) || r == '\\':
			quoted = append(quoted, '\\', text[0])
		case r >= '\a' && r <= '\r':
			quoted = append(quoted, '\\', controlNames[r-'\a'])
		case length == 1 && (r < ' ' || r > '~'):
			quoted = appendEscape(quoted, 'x', rune(text[0]), 2)
		case length == 1 || !staysInASCII && IsPrint(r):
			quoted = append(quoted, text[:length]...)
		case r <= 0xFFFF:
			quoted = appendEscape(quoted, 'u', r, 4)
		default:
			quoted = appendEscape(quoted, 'U', r, 8)
		}
		text = text[length:]
	}
	return string(append(quoted, mark))
}

func appendEscape(dst []byte, letter byte, code rune, digitCount int) []byte {
	dst = append(dst, '\\', letter)
	for place := digitCount - 1; place >= 0; place-- {
		dst = append(dst, digitCharacters[code>>(4*place)&0xF])
	}
	return dst
}

func CanBackquote(s string) bool {
	for len(s) > 0 {
		r, length := runtime.decodeRune(s, 0)
		isOddByte := length == 1 && (r < ' ' && r != '\t' || r > '~')
		if isOddByte || r == '`' || r == '\uFEFF' {
			return false
		}
		s = s[length:]
	}
	return true
}

func Unquote(s string) (string, error) {
	if len(s) < 2 || s[0] != s[len(s)-1] || s[0] != '"' && s[0] != '\'' && s[0] != '`' {
		return "", ErrSyntax
	}
	mark, rest := s[0], s[1:len(s)-1]
	var text []byte
	for count := 0; len(rest) > 0; count++ {
		if rest[0] == mark || rest[0] == '\n' && mark != '`' || mark == '\'' && count > 0 {
			return "", ErrSyntax
		}
		if mark == '`' {
			if rest[0] != '\r' {
				text = append(text, rest[0])
			}
			rest = rest[1:]
			continue
		}
		value, isRune, tail, err := UnquoteChar(rest, mark)
		if err != nil {
			return "", err
		}
		if rest = tail; isRune {
			text = append(text, string(value)...)
		} else {
			text = append(text, byte(value))
		}
	}
	return string(text), nil
}

// UnquoteChar reads one character or escape. `multibyte` tells whether the value is a rune to be encoded, and not a
// byte.
func UnquoteChar(s string, mark byte) (value rune, multibyte bool, tail string, err error) {
	isMark := func(c byte) bool { return c == mark && (c == '"' || c == '\'') }
	if len(s) == 0 || isMark(s[0]) || s == `\` {
		return 0, false, "", ErrSyntax
	}
	if s[0] != '\\' {
		r, length := runtime.decodeRune(s, 0)
		return r, s[0] >= 0x80, s[length:], nil
	}
	if s[1] == '\\' || isMark(s[1]) {
		return rune(s[1]), false, s[2:], nil
	}
	for i := range controlNames {
		if s[1] == controlNames[i] {
			return rune(namedControls[i]), false, s[2:], nil
		}
	}
	start, end, base := 1, 4, 8
	switch s[1] {
	case 'x':
		start, base = 2, 16
	case 'u':
		start, end, base, multibyte = 2, 6, 16, true
	case 'U':
		start, end, base, multibyte = 2, 10, 16, true
	}
	for i := start; i < end; i++ {
		if i >= len(s) || digitValue(s[i]) >= base {
			return 0, false, "", ErrSyntax
		}
		value = value*rune(base) + rune(digitValue(s[i]))
	}
	if multibyte && !runtime.isCodePoint(value) || !multibyte && value > 0xFF {
		return 0, false, "", ErrSyntax
	}
	return value, multibyte, s[end:], nil
}
