// Covers unicode and unicode/utf8. The runes are those that Unicode has not changed since version 13, which Go 1.19
// has.
package main

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

var classes = []func(rune) bool{
	unicode.IsUpper, unicode.IsLower, unicode.IsTitle, unicode.IsLetter, unicode.IsDigit, unicode.IsNumber,
	unicode.IsMark, unicode.IsPunct, unicode.IsSymbol, unicode.IsSpace, unicode.IsControl, unicode.IsPrint,
	unicode.IsGraphic,
}

var tables = []*unicode.RangeTable{
	unicode.Upper, unicode.Lower, unicode.Title, unicode.Letter, unicode.Digit, unicode.Number, unicode.Mark,
	unicode.Punct, unicode.Symbol, unicode.Space, unicode.White_Space, unicode.Cc, unicode.Zs, unicode.ASCII_Hex_Digit,
}

func describe(r rune) {
	members := 0
	for _, isIn := range classes {
		if members *= 2; isIn(r) {
			members++
		}
	}
	for _, table := range tables {
		if members *= 2; unicode.Is(table, r) {
			members++
		}
	}
	fmt.Printf("%x %x %x %x %x %x\n", r, members, unicode.ToUpper(r), unicode.ToLower(r), unicode.ToTitle(r),
		unicode.SimpleFold(r))
}

func main() {
	for _, span := range [][2]rune{{-1, 0x24F}, {0x340, 0x45F}, {0x1C80, 0x1C88}, {0x1FB0, 0x202F}, {0x2120, 0x2130}} {
		for r := span[0]; r <= span[1]; r++ {
			describe(r)
		}
	}
	for _, r := range []rune{
		'ẞ', 'ა', 'Ⓐ', '世', '٣', 0x3000, 0xD800, 0xFEFF, 0xFFFD, 0x10400, '😀', 0x10FFFF, 0x110000,
	} {
		describe(r)
	}
	fmt.Println(unicode.In('7', unicode.L, unicode.N), unicode.In('7'), unicode.IsOneOf(tables[:2], 'é'))
	fmt.Println(unicode.To(unicode.UpperCase, 'a'), unicode.To(unicode.LowerCase, 'A'), unicode.To(9, 'a'))

	for _, r := range []rune{
		-1, 0, 0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xD800, 0xDFFF, 0xFFFF, 0x10000, 0x10FFFF, 0x110000,
	} {
		var room [utf8.UTFMax]byte
		length := utf8.EncodeRune(room[:], r)
		fmt.Println(utf8.RuneLen(r), utf8.ValidRune(r), room[:length], utf8.AppendRune([]byte{1}, r))
	}
	// Texts of up to four bytes, from those at which the encoding changes.
	edges := []byte{'a', 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5}
	for number := 0; number < 1<<16; number += 1 + number/256 {
		var text []byte
		for rest := number; rest > 0; rest >>= 4 {
			text = append(text, edges[rest&15%len(edges)])
		}
		first, size := utf8.DecodeRune(text)
		last, lastSize := utf8.DecodeLastRune(text)
		fmt.Println(text, first, size, last, lastSize, utf8.RuneCount(text), utf8.Valid(text), utf8.FullRune(text))
	}
}
