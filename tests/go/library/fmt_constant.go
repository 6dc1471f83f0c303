// Covers constant formats, which the compiler takes apart: verbs, flags, stars, indexes and mistakes.
package main

import (
	"errors"
	"fmt"
)

type point struct{ X, y int }

func main() {
	at, raw, err := point{1, -2}, []byte("ab"), errors.New("failed")
	fmt.Println(fmt.Sprintf("%d %d", 1))
	fmt.Println(fmt.Sprintf("%d", 1, "a", nil, 2.5))
	fmt.Println(fmt.Sprintf("plain", 1))
	fmt.Println(fmt.Sprintf("%"))
	fmt.Println(fmt.Sprintf("%!", 1))
	fmt.Println(fmt.Sprintf("%-", 1))
	fmt.Println(fmt.Sprintf("%.", 1))
	fmt.Println(fmt.Sprintf("%5.", 1))
	fmt.Println(fmt.Sprintf("%.d|%.s|%.f", 0, "abc", 2.5))
	fmt.Println(fmt.Sprintf("%%|%5%|%-5%|%d", 1))
	fmt.Println(fmt.Sprintf("%é %d", 1, 2))
	fmt.Println(fmt.Sprintf("%*d|%-*d|%*d|%0*d", 4, 1, 4, 2, -4, 3, -4, 5))
	fmt.Println(fmt.Sprintf("%.*f|%*.*f|%.*f", 1, 2.25, 8, 2, 3.14159, -1, 0.5))
	fmt.Println(fmt.Sprintf("%*d|%.*d", "a", 1, 2.0, 3))
	fmt.Println(fmt.Sprintf("%*d", uint8(3), 1))
	fmt.Println(fmt.Sprintf("%*d", 10000000, 1))
	fmt.Println(fmt.Sprintf("%*d"))
	fmt.Println(fmt.Sprintf("%[2]d %[1]d %d", 1, 2))
	fmt.Println(fmt.Sprintf("%[3]d %[0]d %[x]d %[]d %d", 1, 2))
	fmt.Println(fmt.Sprintf("%[1]d %[1]q %#[1]x %6.2[2]f", 65, 2.0))
	fmt.Println(fmt.Sprintf("%[2]*[1]d|%[3]*.[2]*[1]d", 1, 2, 5))
	fmt.Println(fmt.Sprintf("%[1]2d %[1].2d %.[2]d", 1, 2))
	fmt.Println(fmt.Sprintf("%[1", 1))
	fmt.Println(fmt.Sprintf("%[", 1))
	fmt.Println(fmt.Sprintf("%[1]", 1))
	fmt.Println(fmt.Sprintf("%[2]d", 1, 2, 3))
	fmt.Println(fmt.Sprintf("%123456789012d|", 1))
	fmt.Println(fmt.Sprintf("%v %d %s %T %p %5v %-6T|", nil, nil, nil, nil, nil, nil, nil))
	fmt.Println(fmt.Sprintf("%w %w", err, 1))
	fmt.Println(fmt.Sprintf("%d %s %t %f %c %e", "a", 1, 2, 3, 4.5, true))
	fmt.Println(fmt.Sprintf("%5d|%-5d|%05d|%+d|% d|%+05d|%.3d|%8.3d|%-08d|", 1, 2, -3, 4, 5, 6, -7, 8, 9))
	fmt.Println(fmt.Sprintf("%b %o %O %x %X %#b %#o %#x %#X %#08x %#O", 5, 8, 8, -255, 255, 5, 8, 255, 255, 255, 8))
	fmt.Println(fmt.Sprintf("%c %q %+q %#q %U %#U %8c|%-8q|", 'é', 'é', 'é', 'a', 0x1F600, 'é', '世', '\n'))
	fmt.Println(fmt.Sprintf("%d %v %v %x %c %#v %#v", int8(-1), uint8(255), int64(-1)<<63,
		uint64(1)<<63, byte(65), uint16(9), -9))
	fmt.Println(fmt.Sprintf("%f %.2f %8.3f %-8.1f| %08.2f %+.0f %#.0f %F", 1.5, 2.675, -3.14159,
		0.25, -1.5, 2.5, 3.0, 1e10))
	fmt.Println(fmt.Sprintf("%e %E %.1e %g %G %.3g %#g %10.4g", 1234.5, 1e-7, 9.96, 1e21, 1e-7, 1234.5, 1.0, 100.0))
	fmt.Println(fmt.Sprintf("%v %v %v %v %v %v", 1e20, 1e21, 100000.0, 1e-4, 1e-5, float32(1)/3))
	fmt.Println(fmt.Sprintf("%#v %#v %#v %#v %+v %6v|%.2v", 1.0, 1e6, 1e21, float32(2.5), 1.5, 2.5, 3.14159))
	fmt.Println(fmt.Sprintf("%b %x %X %.2x %#x", 1.5, 1.5, 255.0, 1.999, 1.0))
	fmt.Println(fmt.Sprintf("%s|%5s|%-5s|%.1s|%5.1s|%05s|", "é", "é", "é", "éa", "éa", "a"))
	fmt.Println(fmt.Sprintf("%q %+q %#q %#q %x % x %#x % #X %.1x", "é\n", "é", "a", "`", "ab", "ab", "ab", "ab", "ab"))
	fmt.Println(fmt.Sprintf("%t %v %6t|%-6v|%#v", true, false, true, false, true))
	fmt.Println(fmt.Sprintf("%s %v %d %x %q %#v %c", raw, raw, raw, raw, raw, raw, raw))
	fmt.Println(fmt.Sprintf("%v %+v %#v %T %3d %s", at, at, at, at, at, at))
	fmt.Println(fmt.Sprintf("%v %+v %#v %T %d", &at, &at, &at, &at, &at))
	fmt.Println(fmt.Sprintf("%5v|%-3d|%02x|%q|%6.2f", []int{1}, []int{1, 2}, []int{10}, []string{"a"}, []float64{1, 2}))
	fmt.Println(fmt.Sprintf("%v %s %q %10v|%T %x", err, err, err, err, err, err))
	fmt.Println(fmt.Sprintf("%T %T %T %T %T %T", 'a', byte(1), 1.0, []any{}, map[string]error{}, main))
	fmt.Println(fmt.Sprintf("%8T|%-8T|%.2T|%08T", 1, 1, 1, 1))
	fmt.Println(fmt.Sprintf("%p %p %p", 1, "a", at))
	fmt.Printf("%d %s %5.1f %v %c%%\n", 1, "a", 2.25, at, 'x')
}
