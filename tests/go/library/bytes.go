// Covers the package bytes: its functions, also whether a result is nil or shares its bytes with the argument.
package main

import (
	"bytes"
	"fmt"
	"unicode"
)

// One in so many pairs of texts is tried.
const stride = 5

var texts = []string{
	"", " ", "a", "aa", "aaa", "ab", "A", ",", "a,b,,c,", "banana", "an", "  two  words\t\n", "é", "É", "héllo, 世界",
	"\xff", "a\xffb\xc3", "\uFFFD", "\u00a0x\u2003", "it's o_k-ǆ", "K", "\u212a", "ſ", "S", "ς", "Σ", "İ", "i",
}

func show(label string, results ...any) {
	fmt.Print(label, ":")
	for _, result := range results {
		switch typed := result.(type) {
		case []byte:
			fmt.Printf(" %q %t", typed, typed == nil)
		case [][]byte:
			fmt.Printf(" %q %t", typed, typed == nil)
		default:
			fmt.Print(" ", result)
		}
	}
	fmt.Println()
}

func tryOne(s []byte) {
	fmt.Printf("%q\n", s)
	show("case", bytes.ToUpper(s), bytes.ToLower(s), bytes.ToTitle(s), bytes.Title(s))
	show("Fields", bytes.Fields(s), bytes.FieldsFunc(s, unicode.IsPunct))
	show("new", bytes.Map(unicode.ToUpper, s), bytes.Repeat(s, 2), bytes.Runes(s), bytes.ToValidUTF8(s, []byte("?")))
	show("IndexFunc", bytes.IndexFunc(s, unicode.IsLetter), bytes.LastIndexFunc(s, unicode.IsLetter))
	show("TrimFunc", bytes.TrimSpace(s), bytes.TrimFunc(s, unicode.IsLetter))
	show("TrimSideFunc", bytes.TrimLeftFunc(s, unicode.IsLetter), bytes.TrimRightFunc(s, unicode.IsLetter))
	show("IndexByte", bytes.IndexByte(s, 'a'), bytes.LastIndexByte(s, 'a'), bytes.IndexRune(s, '世'))
}

func tryTwo(s, t []byte) {
	set := string(t)
	fmt.Printf("%q %q\n", s, t)
	show("Compare", bytes.Compare(s, t), bytes.Equal(s, t), bytes.EqualFold(s, t), bytes.HasPrefix(s, t))
	show("Index", bytes.Index(s, t), bytes.LastIndex(s, t), bytes.IndexAny(s, set), bytes.LastIndexAny(s, set))
	show("Contains", bytes.Contains(s, t), bytes.ContainsAny(s, set), bytes.Count(s, t), bytes.HasSuffix(s, t))
	before, after, found := bytes.Cut(s, t)
	show("Cut", before, after, found)
	show("Split", bytes.Split(s, t), bytes.SplitAfter(s, t), bytes.SplitN(s, t, 0), bytes.SplitAfterN(s, t, 2))
	show("Join", bytes.Join([][]byte{s, s}, t), bytes.Join([][]byte{s}, t), bytes.Join(nil, t))
	show("Trim", bytes.Trim(s, set), bytes.TrimLeft(s, set), bytes.TrimRight(s, set))
	show("TrimPrefix", bytes.TrimPrefix(s, t), bytes.TrimSuffix(s, t))
	show("Replace", bytes.ReplaceAll(s, t, []byte("<>")), bytes.Replace(s, t, nil, 2))
}

func main() {
	tryOne(nil)
	tryTwo(nil, nil)
	tryTwo(nil, []byte("a"))
	for i, s := range texts {
		tryOne([]byte(s))
		for j, t := range texts {
			if (i*len(texts)+j)%stride == 0 {
				tryTwo([]byte(s), []byte(t))
			}
		}
	}
	whole := []byte(" a,b ")
	parts := bytes.Split(whole, []byte(","))
	parts[1][0] = 'B'
	bytes.TrimSpace(whole)[0] = 'A'
	show("shared", append(parts[0], '!'), whole)
	reader := bytes.NewReader(whole)
	whole[0] = '_'
	first, err := reader.ReadByte()
	show("Reader", first, err, reader.Len(), reader.Size())
}
