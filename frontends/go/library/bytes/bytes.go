// Package bytes does for slices of bytes what the package strings does for strings, mostly by calling that.
package bytes

import (
	"runtime"
	"strings"
	"unicode"
)

func view(b []byte) string { return runtime.viewAsString(b) }

func Equal(a, b []byte) bool              { return view(a) == view(b) }
func EqualFold(a, b []byte) bool          { return strings.EqualFold(view(a), view(b)) }
func Compare(a, b []byte) int             { return strings.Compare(view(a), view(b)) }
func HasPrefix(s, prefix []byte) bool     { return strings.HasPrefix(view(s), view(prefix)) }
func HasSuffix(s, suffix []byte) bool     { return strings.HasSuffix(view(s), view(suffix)) }
func Contains(s, part []byte) bool        { return Index(s, part) >= 0 }
func ContainsAny(s []byte, c string) bool { return IndexAny(s, c) >= 0 }
func ContainsRune(s []byte, r rune) bool  { return IndexRune(s, r) >= 0 }
func Count(s, part []byte) int            { return strings.Count(view(s), view(part)) }
func Index(s, part []byte) int            { return strings.Index(view(s), view(part)) }
func IndexAny(s []byte, chars string) int { return strings.IndexAny(view(s), chars) }
func IndexByte(s []byte, c byte) int      { return strings.IndexByte(view(s), c) }
func IndexRune(s []byte, r rune) int      { return strings.IndexRune(view(s), r) }
func LastIndex(s, part []byte) int        { return strings.LastIndex(view(s), view(part)) }
func LastIndexByte(s []byte, c byte) int  { return strings.LastIndexByte(view(s), c) }
func LastIndexAny(s []byte, c string) int { return strings.LastIndexAny(view(s), c) }
func Runes(s []byte) []rune               { return []rune(view(s)) }

func IndexFunc(s []byte, f func(rune) bool) int     { return strings.IndexFunc(view(s), f) }
func LastIndexFunc(s []byte, f func(rune) bool) int { return strings.LastIndexFunc(view(s), f) }
func ContainsFunc(s []byte, f func(rune) bool) bool { return IndexFunc(s, f) >= 0 }

// These give new bytes.

func ToUpper(s []byte) []byte                      { return Map(unicode.ToUpper, s) }
func ToLower(s []byte) []byte                      { return Map(unicode.ToLower, s) }
func ToTitle(s []byte) []byte                      { return Map(unicode.ToTitle, s) }
func Title(s []byte) []byte                        { return []byte(strings.Title(view(s))) }
func Map(mapping func(rune) rune, s []byte) []byte { return []byte(strings.Map(mapping, view(s))) }
func ReplaceAll(s, old, new []byte) []byte         { return Replace(s, old, new, -1) }

func Replace(s, old, new []byte, n int) []byte {
	if len(s) == 0 && (len(old) > 0 || n == 0) {
		return nil
	}
	return []byte(strings.Replace(view(s), view(old), view(new), n))
}

func ToValidUTF8(s, replacement []byte) []byte {
	return []byte(strings.ToValidUTF8(view(s), view(replacement)))
}

func Repeat(b []byte, count int) []byte {
	if count < 0 {
		panic("bytes: negative Repeat count")
	}
	return []byte(strings.Repeat(view(b), count))
}

func Clone(b []byte) []byte { return append(b[:0:0], b...) }

func Join(s [][]byte, sep []byte) []byte {
	if len(s) == 1 && len(s[0]) == 0 {
		return nil
	}
	pieces := make([]string, len(s))
	for i := range s {
		pieces[i] = view(s[i])
	}
	return []byte(strings.Join(pieces, view(sep)))
}

// These give parts of their argument.

// partOf takes a part of view(whole), and gives the same bytes as a slice.
func partOf(whole []byte, part string) []byte {
	start := int(uintptr(runtime.dataOfString(part)) - uintptr(runtime.dataOfBytes(whole)))
	return whole[start : start+len(part)]
}

// The parts have no spare capacity, so appending to one does not overwrite the next.
func partsOf(whole []byte, parts []string) [][]byte {
	if parts == nil {
		return nil
	}
	slices := make([][]byte, len(parts))
	for i, part := range parts {
		slices[i] = partOf(whole, part)[:len(part):len(part)]
	}
	return slices
}

func Split(s, sep []byte) [][]byte         { return SplitN(s, sep, -1) }
func SplitN(s, sep []byte, n int) [][]byte { return partsOf(s, strings.SplitN(view(s), view(sep), n)) }
func SplitAfter(s, sep []byte) [][]byte    { return partsOf(s, strings.SplitAfter(view(s), view(sep))) }
func Fields(s []byte) [][]byte             { return FieldsFunc(s, unicode.IsSpace) }

func SplitAfterN(s, sep []byte, n int) [][]byte {
	return partsOf(s, strings.SplitAfterN(view(s), view(sep), n))
}

func FieldsFunc(s []byte, f func(rune) bool) [][]byte {
	return partsOf(s, strings.FieldsFunc(view(s), f))
}

// trimmed gives nil if nothing is left.
func trimmed(whole []byte, part string) []byte {
	if part == "" {
		return nil
	}
	return partOf(whole, part)
}

func Trim(s []byte, cutset string) []byte         { return trimmed(s, strings.Trim(view(s), cutset)) }
func TrimLeft(s []byte, cutset string) []byte     { return trimmed(s, strings.TrimLeft(view(s), cutset)) }
func TrimRight(s []byte, cutset string) []byte    { return s[:len(strings.TrimRight(view(s), cutset))] }
func TrimFunc(s []byte, f func(rune) bool) []byte { return trimmed(s, strings.TrimFunc(view(s), f)) }
func TrimSpace(s []byte) []byte                   { return TrimFunc(s, unicode.IsSpace) }
func TrimPrefix(s, prefix []byte) []byte          { return partOf(s, strings.TrimPrefix(view(s), view(prefix))) }
func TrimSuffix(s, suffix []byte) []byte          { return partOf(s, strings.TrimSuffix(view(s), view(suffix))) }

func TrimLeftFunc(s []byte, f func(rune) bool) []byte {
	return trimmed(s, strings.TrimLeftFunc(view(s), f))
}

func TrimRightFunc(s []byte, f func(rune) bool) []byte {
	return s[:len(strings.TrimRightFunc(view(s), f))]
}

func Cut(s, sep []byte) (before, after []byte, found bool) {
	start := Index(s, sep)
	if start < 0 {
		return s, nil, false
	}
	return s[:start], s[start+len(sep):], true
}

func CutPrefix(s, prefix []byte) (after []byte, found bool) {
	return TrimPrefix(s, prefix), HasPrefix(s, prefix)
}

func CutSuffix(s, suffix []byte) (before []byte, found bool) {
	return TrimSuffix(s, suffix), HasSuffix(s, suffix)
}
