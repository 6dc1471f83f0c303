// The cases run under --strict, where copying a byte that was never written is a fault.
// expect: 3
package main

type node struct {
	small int8
	a, b  int
	c, d  int
}

var kept *node

func sum(n node) int { return int(n.small) + n.d }

func main() {
	kept = &node{1, 0, 0, 0, 2}
	copied := *kept
	kept.d++
	println(sum(copied))
}
