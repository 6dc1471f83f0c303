// Covers scanning standard input, first with fmt alone and then through a bufio.Reader.
package main

// input: 1 2
// input: 3
// input: Ann 4.5 extra
// input: 7,8
// input: xy
// input: abc 5
// input:
// input: 10 rest of line
// input: 11
// input: one two
// input: last

import (
	"bufio"
	"fmt"
	"os"
)

func main() {
	var a, b, c int
	var name string
	var x float64
	var first, second rune
	report := func(n int, err error) { fmt.Println(n, err, a, b, c, name, x, first, second) }
	report(fmt.Scan(&a, &b, &c))
	report(fmt.Scanln(&name, &x))
	report(fmt.Scanln(&name))
	report(fmt.Scanf("%d,%d\n", &a, &b))
	report(fmt.Scanf("%c%c", &first, &second))
	report(fmt.Scanln())
	report(fmt.Scan(&a))
	report(fmt.Scan(&name, &a))
	report(fmt.Scanln(&a))

	reader := bufio.NewReader(os.Stdin)
	report(fmt.Fscan(reader, &a))
	line, err := reader.ReadString('\n')
	fmt.Printf("%q %v\n", line, err)
	report(fmt.Fscanf(reader, "%d\n", &b))
	for lines := bufio.NewScanner(reader); lines.Scan(); {
		fmt.Printf("%q\n", lines.Text())
	}
	report(fmt.Scan(&a))
	report(fmt.Scanln(&name))
	report(fmt.Scanf("%d", &a))
}
