package strings

import (
	"io"
	"runtime"
	"unicode"
	"unicode/utf8"
)

// Each result here is built by `append`, on the heap. So it can be handed out as a string without a copy.

func Clone(s string) string { return runtime.viewAsString(append([]byte(nil), s...)) }

func Join(elems []string, sep string) string {
	var joined []byte
	for i, each := range elems {
		if i > 0 {
			joined = append(joined, sep...)
		}
		joined = append(joined, each...)
	}
	return runtime.viewAsString(joined)
}

func Repeat(s string, count int) string {
	if count < 0 {
		panic("strings: negative Repeat count")
	}
	if len(s) > 0 && count > runtime.maxInt/len(s) {
		panic("strings: Repeat output length overflow")
	}
	repeated := make([]byte, len(s)*count)
	for start := 0; start < len(repeated); start += len(s) {
		copy(repeated[start:], s)
	}
	return runtime.viewAsString(repeated)
}

// Map drops a rune whose image is negative.
func Map(mapping func(rune) rune, s string) string {
	var result []byte
	for _, r := range s {
		if image := mapping(r); image >= utf8.RuneSelf {
			result = utf8.AppendRune(result, image)
		} else if image >= 0 {
			result = append(result, byte(image))
		}
	}
	return runtime.viewAsString(result)
}

func ToUpper(s string) string { return Map(unicode.ToUpper, s) }
func ToLower(s string) string { return Map(unicode.ToLower, s) }
func ToTitle(s string) string { return Map(unicode.ToTitle, s) }

// Title gives each word a capital. Beyond ASCII, only white space ends a word.
func Title(s string) string {
	isInWord := false
	return Map(func(r rune) rune {
		image := r
		if !isInWord {
			image = unicode.ToTitle(r)
		}
		isInWord = r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && !unicode.IsSpace(r)
		return image
	}, s)
}

// ToValidUTF8 puts one replacement for each run of bytes that are not UTF-8.
func ToValidUTF8(s, replacement string) string {
	var result []byte
	for wasValid := true; len(s) > 0; {
		r, size := utf8.DecodeRuneInString(s)
		isValid := r != utf8.RuneError || size > 1
		if isValid {
			result = append(result, s[:size]...)
		} else if wasValid {
			result = append(result, replacement...)
		}
		s, wasValid = s[size:], isValid
	}
	return runtime.viewAsString(result)
}

func ReplaceAll(s, old, new string) string { return Replace(s, old, new, -1) }

// An empty `old` is found before each rune, and at the end.
func Replace(s, old, new string, n int) string {
	if count := Count(s, old); n < 0 || n > count {
		n = count
	}
	var result []byte
	for done := 0; done < n; done++ {
		kept := Index(s, old)
		if old == "" && done > 0 {
			_, kept = utf8.DecodeRuneInString(s)
		}
		result = append(append(result, s[:kept]...), new...)
		s = s[kept+len(old):]
	}
	return runtime.viewAsString(append(result, s...))
}

// Replacer tries its pairs in their order, at each position in turn.
type Replacer struct{ pairs []string }

func NewReplacer(oldnew ...string) *Replacer {
	if len(oldnew)%2 != 0 {
		panic("strings.NewReplacer: odd argument count")
	}
	return &Replacer{append([]string{}, oldnew...)}
}

func (r *Replacer) Replace(s string) string {
	var result []byte
	hasMatchedEmpty := false // an empty string matches only once at each position
	for {
		pair := 0
		for pair < len(r.pairs) && (!HasPrefix(s, r.pairs[pair]) || hasMatchedEmpty && r.pairs[pair] == "") {
			pair += 2
		}
		switch {
		case pair < len(r.pairs):
			result, s = append(result, r.pairs[pair+1]...), s[len(r.pairs[pair]):]
			hasMatchedEmpty = r.pairs[pair] == ""
		case s == "":
			return runtime.viewAsString(result)
		default:
			result, s, hasMatchedEmpty = append(result, s[0]), s[1:], false
		}
	}
}

func (r *Replacer) WriteString(w io.Writer, s string) (n int, err error) {
	return io.WriteString(w, r.Replace(s))
}
