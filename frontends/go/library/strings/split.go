package strings

import (
	"runtime"
	"unicode"
	"unicode/utf8"
)

func Cut(s, sep string) (before, after string, found bool) {
	start := Index(s, sep)
	if start < 0 {
		return s, "", false
	}
	return s[:start], s[start+len(sep):], true
}

func CutPrefix(s, prefix string) (after string, found bool) {
	return TrimPrefix(s, prefix), HasPrefix(s, prefix)
}
func CutSuffix(s, suffix string) (before string, found bool) {
	return TrimSuffix(s, suffix), HasSuffix(s, suffix)
}

func Split(s, sep string) []string              { return split(s, sep, -1, false) }
func SplitN(s, sep string, n int) []string      { return split(s, sep, n, false) }
func SplitAfter(s, sep string) []string         { return split(s, sep, -1, true) }
func SplitAfterN(s, sep string, n int) []string { return split(s, sep, n, true) }

// split gives at most `most` pieces, unless that is negative. An empty separator stands between any two runes.
func split(s, sep string, most int, keepsSeparator bool) []string {
	if most == 0 {
		return nil
	}
	count := Count(s, sep) + 1
	if sep == "" {
		count = runtime.countRunes(s)
	}
	if most > 0 {
		count = min(count, most)
	}
	pieces := make([]string, count)
	for i := range pieces {
		end, next := len(s), len(s)
		if i < count-1 && sep == "" {
			_, end = utf8.DecodeRuneInString(s)
			next = end
		} else if i < count-1 {
			end = Index(s, sep)
			next = end + len(sep)
		}
		if keepsSeparator {
			end = next
		}
		pieces[i], s = s[:end], s[next:]
	}
	return pieces
}

func Fields(s string) []string { return FieldsFunc(s, unicode.IsSpace) }

func FieldsFunc(s string, isSeparator func(rune) bool) []string {
	fields, start := []string{}, 0
	for i := 0; i < len(s); {
		r, size := runtime.decodeRune(s, i)
		if isSeparator(r) {
			if start < i {
				fields = append(fields, s[start:i])
			}
			start = i + size
		}
		i += size
	}
	if start < len(s) {
		fields = append(fields, s[start:])
	}
	return fields[:len(fields):len(fields)]
}

func TrimPrefix(s, prefix string) string {
	if HasPrefix(s, prefix) {
		return s[len(prefix):]
	}
	return s
}

func TrimSuffix(s, suffix string) string {
	if HasSuffix(s, suffix) {
		return s[:len(s)-len(suffix)]
	}
	return s
}

func TrimLeftFunc(s string, f func(rune) bool) string {
	for i, r := range s {
		if !f(r) {
			return s[i:]
		}
	}
	return s[len(s):]
}

func TrimRightFunc(s string, f func(rune) bool) string {
	for len(s) > 0 {
		r, size := utf8.DecodeLastRuneInString(s)
		if !f(r) {
			break
		}
		s = s[:len(s)-size]
	}
	return s
}

func TrimFunc(s string, f func(rune) bool) string { return TrimRightFunc(TrimLeftFunc(s, f), f) }

func TrimSpace(s string) string { return TrimFunc(s, unicode.IsSpace) }

func TrimLeft(s, cutset string) string {
	return TrimLeftFunc(s, func(r rune) bool { return ContainsRune(cutset, r) })
}

func TrimRight(s, cutset string) string {
	return TrimRightFunc(s, func(r rune) bool { return ContainsRune(cutset, r) })
}

func Trim(s, cutset string) string { return TrimRight(TrimLeft(s, cutset), cutset) }
