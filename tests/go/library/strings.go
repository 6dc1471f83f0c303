// Covers the package strings: every function, on texts that are empty, repetitive, beyond ASCII or not UTF-8.
package main

import (
	"fmt"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"
)

// One in so many pairs of texts is tried.
const stride = 5

var texts = []string{
	"", " ", "a", "aa", "aaa", "ab", "A", ",", "a,b,,c,", "banana", "an", "  two  words\t\n", "é", "É", "héllo, 世界",
	"\xff", "a\xffb\xc3", "\uFFFD", "\u00a0x\u2003", "it's o_k-ǆ", "K", "\u212a", "ſ", "S", "ς", "Σ", "İ", "i",
}

func show(results ...any) { fmt.Printf("%#v\n", results) }

func showPanic(action func()) {
	defer func() { fmt.Println(recover()) }()
	action()
}

func withoutA(r rune) rune {
	if r == 'a' {
		return -1
	}
	return r + 1
}

func tryOne(s string) {
	show(s, strings.ToUpper(s), strings.ToLower(s), strings.ToTitle(s), strings.Title(s), strings.TrimSpace(s))
	show(strings.Fields(s), strings.FieldsFunc(s, unicode.IsPunct), strings.Map(withoutA, s), strings.Repeat(s, 2))
	show(strings.Map(func(r rune) rune { return r }, s), strings.Clone(s), strings.ToValidUTF8(s, "?"))
	show(strings.IndexFunc(s, unicode.IsLetter), strings.LastIndexFunc(s, unicode.IsLetter))
	show(strings.TrimFunc(s, unicode.IsLetter), strings.TrimLeftFunc(s, unicode.IsLower))
	show(strings.TrimRightFunc(s, unicode.IsSpace), strings.IndexByte(s, 'a'), strings.LastIndexByte(s, 'a'))
	for _, r := range []rune{'a', '世', unicode.ReplacementChar, -1, 0xD800} {
		fmt.Print(strings.IndexRune(s, r), strings.ContainsRune(s, r), " ")
	}
}

func tryTwo(s, t string) {
	show(s, t, strings.Compare(s, t), strings.EqualFold(s, t), strings.HasPrefix(s, t), strings.HasSuffix(s, t))
	show(strings.Index(s, t), strings.LastIndex(s, t), strings.IndexAny(s, t), strings.LastIndexAny(s, t))
	show(strings.Contains(s, t), strings.ContainsAny(s, t), strings.Count(s, t))
	show(strings.Cut(s, t))
	show(strings.Split(s, t), strings.SplitAfter(s, t), strings.Join(strings.Split(s, t), "+"))
	show(strings.SplitN(s, t, 0), strings.SplitN(s, t, 1), strings.SplitN(s, t, 2), strings.SplitAfterN(s, t, 3))
	show(strings.Trim(s, t), strings.TrimLeft(s, t), strings.TrimRight(s, t))
	show(strings.TrimPrefix(s, t), strings.TrimSuffix(s, t))
	show(strings.ReplaceAll(s, t, "<>"), strings.Replace(s, t, "", 2), strings.Replace(s, t, "-", 0))
	show(strings.NewReplacer(t, "1", "a", "2", "an", "3").Replace(s), strings.NewReplacer(t, "<>").Replace(s))
}

func main() {
	for i, s := range texts {
		tryOne(s)
		for j, t := range texts {
			// Go 1.19 alters bytes that are not UTF-8 when it splits at an empty separator.
			if (i*len(texts)+j)%stride == 0 && (t != "" || utf8.ValidString(s)) {
				tryTwo(s, t)
			}
		}
	}
	var builder strings.Builder
	show(builder.WriteString("ab"))
	show(builder.WriteRune('世'))
	show(builder.WriteRune(-1))
	show(builder.Write([]byte{'c'}))
	before := builder.String()
	show(builder.WriteByte('d'), builder.Len(), before, builder.String())
	showPanic(func() {
		copied := builder
		copied.WriteByte('x')
	})
	builder.Reset()
	builder.Grow(16)
	show(builder.Len(), builder.Cap(), builder.String())
	showPanic(func() { builder.Grow(-1) })
	showPanic(func() { strings.Repeat("a", -1) })
	showPanic(func() { strings.NewReplacer("a") })
	show(strings.NewReplacer("<", "&lt;", ">", "&gt;").WriteString(os.Stdout, "<b>\n"))
}
