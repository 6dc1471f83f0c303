// Covers how a format is read at run time: flags, stars, indexes and mistakes.
package main

import (
	"errors"
	"fmt"
)

type point struct{ X, y int }

func show(format string, operands ...any) { fmt.Println(fmt.Sprintf(format, operands...)) }

func main() {
	at, raw, err := point{1, -2}, []byte("ab"), errors.New("failed")
	show("%d %d", 1)
	show("%d", 1, "a", nil, 2.5)
	show("plain", 1)
	show("%")
	show("%!", 1)
	show("%-", 1)
	show("%.", 1)
	show("%5.", 1)
	show("%.d|%.s|%.f", 0, "abc", 2.5)
	show("%%|%5%|%-5%|%d", 1)
	show("%é %d", 1, 2)
	show("%*d|%-*d|%*d|%0*d", 4, 1, 4, 2, -4, 3, -4, 5)
	show("%.*f|%*.*f|%.*f", 1, 2.25, 8, 2, 3.14159, -1, 0.5)
	show("%*d|%.*d", "a", 1, 2.0, 3)
	show("%*d", uint8(3), 1)
	show("%*d", 10000000, 1)
	show("%*d")
	show("%[2]d %[1]d %d", 1, 2)
	show("%[3]d %[0]d %[x]d %[]d %d", 1, 2)
	show("%[1]d %[1]q %#[1]x %6.2[2]f", 65, 2.0)
	show("%[2]*[1]d|%[3]*.[2]*[1]d", 1, 2, 5)
	show("%[1]2d %[1].2d %.[2]d", 1, 2)
	show("%[1", 1)
	show("%[", 1)
	show("%[1]", 1)
	show("%[2]d", 1, 2, 3)
	show("%123456789012d|", 1)
	show("%v %d %s %T %p %5v %-6T|", nil, nil, nil, nil, nil, nil, nil)
	show("%w %w", err, 1)
	show("%d %s %t %f %c %e", "a", 1, 2, 3, 4.5, true)
	show("%s %v %d %x %q %#v %c", raw, raw, raw, raw, raw, raw, raw)
	show("%v %+v %#v %T %3d %s", at, at, at, at, at, at)
	show("%v %+v %#v %T %d", &at, &at, &at, &at, &at)
	show("%.1T %w", nil, raw)
	show("%p %p %p", 1, "a", at)

	// Every short format from a small alphabet.
	const alphabet = "%[1]*.-0d"
	for number := 0; number < 9*9*9*9*9; number += 41 {
		format := "%"
		for rest := number; rest > 0; rest /= len(alphabet) {
			format += string(alphabet[rest%len(alphabet)])
		}
		fmt.Println(format, fmt.Sprintf(format+"d", 3, 4))
	}
}
