// Package strings searches, cuts and builds strings.
package strings

import (
	"runtime"
	"unicode"
	"unicode/utf8"
)

func Compare(a, b string) int { return runtime.compareStrings(a, b) }

func HasPrefix(s, prefix string) bool { return len(prefix) <= len(s) && s[:len(prefix)] == prefix }
func HasSuffix(s, suffix string) bool {
	return len(suffix) <= len(s) && s[len(s)-len(suffix):] == suffix
}

func Contains(s, substr string) bool                { return Index(s, substr) >= 0 }
func ContainsAny(s, chars string) bool              { return IndexAny(s, chars) >= 0 }
func ContainsRune(s string, r rune) bool            { return IndexRune(s, r) >= 0 }
func ContainsFunc(s string, f func(rune) bool) bool { return IndexFunc(s, f) >= 0 }

// Index is the search of Rabin and Karp. It compares the bytes only where a rolling hash of them is right.
func Index(s, substr string) int {
	const factor = 263
	length := len(substr)
	if length > len(s) {
		return -1
	}
	wanted, hash, weightOfOldest := 0, 0, 1
	for i := 0; i < length; i++ {
		wanted, hash = wanted*factor+int(substr[i]), hash*factor+int(s[i])
		weightOfOldest *= factor
	}
	for start := 0; ; start++ {
		if hash == wanted && s[start:start+length] == substr {
			return start
		}
		if start+length == len(s) {
			return -1
		}
		hash = hash*factor + int(s[start+length]) - weightOfOldest*int(s[start])
	}
}

func LastIndex(s, substr string) int {
	start := len(s) - len(substr)
	for start >= 0 && !HasPrefix(s[start:], substr) {
		start--
	}
	return max(start, -1)
}

func IndexByte(s string, c byte) int {
	for i := 0; i < len(s); i++ {
		if s[i] == c {
			return i
		}
	}
	return -1
}

func LastIndexByte(s string, c byte) int {
	i := len(s) - 1
	for i >= 0 && s[i] != c {
		i--
	}
	return i
}

func IndexRune(s string, r rune) int {
	for i, each := range s {
		if each == r {
			return i
		}
	}
	return -1
}

func IndexFunc(s string, f func(rune) bool) int {
	for i, r := range s {
		if f(r) {
			return i
		}
	}
	return -1
}

func LastIndexFunc(s string, f func(rune) bool) int {
	for len(s) > 0 {
		r, size := utf8.DecodeLastRuneInString(s)
		if s = s[:len(s)-size]; f(r) {
			return len(s)
		}
	}
	return -1
}

func IndexAny(s, chars string) int {
	return IndexFunc(s, func(r rune) bool { return ContainsRune(chars, r) })
}

func LastIndexAny(s, chars string) int {
	return LastIndexFunc(s, func(r rune) bool { return ContainsRune(chars, r) })
}

func Count(s, substr string) int {
	if substr == "" {
		return runtime.countRunes(s) + 1
	}
	for count := 0; ; count++ {
		var found bool
		if _, s, found = Cut(s, substr); !found {
			return count
		}
	}
}

func EqualFold(s, t string) bool {
	for _, r := range s {
		other, size := utf8.DecodeRuneInString(t)
		if size == 0 || unicode.folded(r) != unicode.folded(other) {
			return false
		}
		t = t[size:]
	}
	return t == ""
}
