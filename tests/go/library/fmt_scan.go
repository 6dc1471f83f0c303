// Covers Sscan, Sscanln, Sscanf and Fscan on good and bad input: the values, the count, the error and what is left.
package main

import (
	"fmt"
	"io"
	"strings"
)

// One in so many combinations is tried.
const stride = 7

type (
	word  string
	count uint8
	// bare hides every method of a reader but Read.
	bare struct{ io.Reader }
)

var tried int

func isDue() bool {
	tried++
	return tried%stride == 0
}

func scanEachType(text, format string) {
	var (
		i   = 9
		i8  int8
		u   count
		r   rune
		u64 uint64
		f   float64
		f32 float32
		b   bool
		w   word
		raw []byte
	)
	for kind, target := range []any{&i, &i8, &u, &r, &u64, &f, &f32, &b, &w, &raw} {
		if isDue() {
			reader := strings.NewReader(text)
			n, err := fmt.Fscanf(reader, format, target)
			value := []any{i, i8, u, r, u64, f, f32, b, []byte(w), raw}[kind]
			fmt.Printf("%q %s %T: %d %v %v %d\n", text, format, target, n, err, value, reader.Len())
		}
	}
}

func scanTwo(text, format string) {
	var number int
	var name string
	var n int
	var err error
	reader := strings.NewReader(text)
	switch format {
	case "Fscan":
		n, err = fmt.Fscan(reader, &number, &name)
	case "Fscanln":
		n, err = fmt.Fscanln(reader, &number, &name)
	case "bare":
		n, err = fmt.Fscan(bare{reader}, &number, &name)
	default:
		n, err = fmt.Fscanf(reader, format, &number, &name)
	}
	fmt.Printf("%q %q: %d %v %d %q %d\n", text, format, n, err, number, name, reader.Len())
}

func main() {
	for _, text := range []string{
		"", " ", "\n1", "12", " -12x", "+", "-", "+5", "300", "-129", "0x1F", "0b2", "017", "08", "0o7", "0x", "1_000",
		"_", "99999999999999999999", "1.5e3", ".5", ".", "1e", "1e999", "0x1p-2", "1p2", "1.5p1x", "-Inf", "infinity",
		"nan", "no", "in", "true", "tx", "TRu", "F", "0", "é世", "\xffa", `"a\tb" c`, "`r`", `"open`, `"\z"`, "6869",
		"686", "6z", "U+41",
	} {
		for _, format := range strings.Fields("%v %d %x %o %b %c %s %q %f %t %U %2v %1s") {
			scanEachType(text, format)
		}
	}
	for _, text := range []string{
		"", "1", "1 ", "1\n", "1 a", "1a", " 1  a ", "1\na", "1 \n a", "1\r\na\r\n", "1 a b", "1 a\nb", "1,a", "1, a",
		"\n1 a", "x", "1%a", "1 %a", "n=1 a", "123 abc", "1\u00a0é", "1\ra", "1 a \n",
	} {
		for _, format := range []string{
			"Fscan", "Fscanln", "bare", "%d %s", "%d%s", "%d\n%s", "%d \n %s", "%d %s\n", "%d,%s", "%d, %s", "%d ,%s",
			" %d %s ", "\n%d %s", "%d%%%s", "n=%d %s", "%2d%2s", "%d", "%d %s %d", "%d %", "%c%s", "", "%d %5", "%0d%s",
			"%-d %s",
		} {
			if isDue() {
				scanTwo(text, format)
			}
		}
	}
	var first, second string
	for _, text := range []string{"caf\xe9 x", "\xf0\x9f\x98 \xe4\xb8", "\xe4世 \xc3"} {
		n, err := fmt.Fscan(bare{strings.NewReader(text)}, &first, &second)
		fmt.Printf("%d %v %q %q\n", n, err, first, second)
	}
	var number int
	var pair struct{ a, b int }
	fmt.Println(fmt.Sscan("1", number))
	fmt.Println(fmt.Sscan("1", &pair))
	fmt.Println(fmt.Sscan("1", &[]int{}))
	fmt.Println(fmt.Sscan("1 2", &pair.a, &pair.b))
	fmt.Println(fmt.Sscanln("3 4 5", &pair.a, &pair.b))
	fmt.Println(fmt.Sscanf("6:7", "%d:%d", &pair.a, &pair.b))
	fmt.Println(fmt.Sscanln("x"))
	_, err := fmt.Sscan("", &number)
	fmt.Println(pair, err == io.EOF)
}
