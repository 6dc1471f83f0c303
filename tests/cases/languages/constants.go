// Constants are exact, iota counts specs, and package variables start in the order of their dependencies.
// exact: 4 3 1024 1048576 -2
// exact: 9 4 5
// exact: 255 8 5 1000 97 10
// targets: tac
package main

import "fmt"

const huge = 1 << 100

const (
	_  = iota
	kb = 1 << (10 * iota)
	mb
)

var (
	total = first + second
	first = next()
	second = next()
	count = 3
)

func next() int {
	count++
	return count
}

func main() {
	fmt.Println(huge>>98, huge*3/huge, kb, mb, ^1)
	fmt.Println(total, first, second)
	fmt.Println(0xFF, 0o10, 0b101, 1_000, 'a', '\n')
}
