// Package utf8 converts between runes and their bytes. The encoding itself is in runtime/utf8.go.
package utf8

import "runtime"

const (
	RuneError = '\uFFFD'
	RuneSelf  = 0x80
	MaxRune   = '\U0010FFFF'
	UTFMax    = 4
)

func ValidRune(r rune) bool { return runtime.isCodePoint(r) }

func RuneStart(b byte) bool { return !runtime.isContinuation(b) }

func RuneLen(r rune) int {
	if !ValidRune(r) {
		return -1
	}
	return runtime.runeLength(r)
}

func EncodeRune(p []byte, r rune) int {
	_ = p[runtime.runeLength(r)-1] // panics if there is no room
	return runtime.encodeRune(p, r)
}

func AppendRune(p []byte, r rune) []byte {
	var bytes [UTFMax]byte
	length := runtime.encodeRune(bytes[:], r)
	return append(p, runtime.viewAsString(bytes[:length])...)
}

func DecodeRuneInString(s string) (r rune, size int) {
	if len(s) == 0 {
		return RuneError, 0
	}
	return runtime.decodeRune(s, 0)
}

func DecodeLastRuneInString(s string) (r rune, size int) {
	start := max(len(s)-1, 0)
	for start > max(len(s)-UTFMax, 0) && !RuneStart(s[start]) {
		start--
	}
	if r, size = DecodeRuneInString(s[start:]); start+size != len(s) {
		return RuneError, 1
	}
	return r, size
}

func RuneCountInString(s string) int { return runtime.countRunes(s) }

func ValidString(s string) bool {
	for len(s) > 0 {
		r, size := runtime.decodeRune(s, 0)
		if r == RuneError && size == 1 {
			return false
		}
		s = s[size:]
	}
	return true
}

// FullRuneInString is false only if more bytes could still make the first rune a valid one.
func FullRuneInString(s string) bool {
	if len(s) == 0 || len(s) >= runtime.lengthOfSequence(s[0]) {
		return len(s) > 0
	}
	completed := [UTFMax]byte{0x80, 0x80, 0x80, 0x80}
	copy(completed[:], s)
	_, size := DecodeRune(completed[:])
	return len(s) > 1 && size == 1
}

func DecodeRune(p []byte) (r rune, size int) { return DecodeRuneInString(runtime.viewAsString(p)) }
func DecodeLastRune(p []byte) (r rune, size int) {
	return DecodeLastRuneInString(runtime.viewAsString(p))
}
func RuneCount(p []byte) int { return RuneCountInString(runtime.viewAsString(p)) }
func Valid(p []byte) bool    { return ValidString(runtime.viewAsString(p)) }
func FullRune(p []byte) bool { return FullRuneInString(runtime.viewAsString(p)) }
