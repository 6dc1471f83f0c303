// Covers formats made at run time: every verb on every kind of value, with flags, widths and precisions in rotation.
package main

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// One in so many combinations is tried. It is a prime, so that each value and verb meets other flags than the last.
const stride = 97

type (
	celsius float64
	name    string
	octet   byte
	blob    []byte
	level   int
	pair    struct {
		A int
		b string
	}
)

func (l level) String() string { return "level" }

var values = []any{
	nil, true, 0, 65, -7, int8(-128), uint8(200), int16(-300), uint16(0x263A), 'é', rune(0xD800), rune(0x110000),
	uint32(math.MaxUint32), int64(math.MinInt64), uint64(math.MaxUint64), uintptr(10),
	0.0, math.Copysign(0, -1), 1.0, -2.5, 0.000012345, 123456.789, 1e6, 1e21, float32(0.1), celsius(36.6),
	math.Inf(1), math.Inf(-1), math.NaN(),
	"", "go", "é\t世`\xff", name("a\"b"), []byte("hi\x00"), []byte{}, []byte(nil), [2]byte{1, 'z'}, blob("b"),
	[]octet{65}, []int{1, -2}, []string{"a", ""}, []string(nil), [0]int{}, []any{nil, 1.5, "x"}, [][]byte{{1}, nil},
	[]error{nil}, map[string]int{"b": 2, "a": 1}, map[int]bool(nil), pair{1, "x"}, struct{}{}, level(3), []level{1},
	(*int)(nil), (*pair)(nil), []*int{nil}, (func())(nil), &pair{2, "y"}, &[]int{1},
}

func flagsOf(set int) string {
	flags := ""
	for position, flag := range "+-# 0" {
		if set>>position&1 != 0 {
			flags += string(flag)
		}
	}
	return flags
}

// These verbs would show an address.
func showsAddress(verb rune, value any) bool {
	switch value.(type) {
	case []byte, blob, []octet, []int, []string, []any, [][]byte, []error, map[string]int,
		[]level, []*int, *pair, *[]int:
		return verb == 'p'
	}
	return false
}

func main() {
	sizes := []string{"", "1", "9", ".0", ".1", ".3", "9.0", "12.4", "3.10"}
	next := 0
	for i, value := range values {
		for _, verb := range "vTtbcdoOqxXUeEfFgGspwz" {
			for ; next < 32*len(sizes); next += stride {
				// Go 1.19 and Go 1.22 differ on %+w and %#w.
				if !showsAddress(verb, value) && (verb != 'w' || !strings.ContainsAny(flagsOf(next%32), "+#")) {
					format := "%" + flagsOf(next%32) + sizes[next/32] + string(verb)
					fmt.Println(i, format, "<"+fmt.Sprintf(format, value)+">")
				}
			}
			next -= 32 * len(sizes)
		}
	}
	for _, format := range []string{"%v", "%s", "%q", "%x", "%d", "%8.2v", "%+v", "%#v"} {
		fmt.Printf(format+"\n", errors.New("failed"))
	}
}
