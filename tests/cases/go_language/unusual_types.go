// expect: 1000000000000 7 [[] [[]]] true
// targets: tac
package main

import "fmt"

type list []list

type visitor interface{ visit(node) }
type node interface{ visitor }

type empties struct {
	all [1 << 24]struct{}
	n   int
}

func main() {
	huge := make([]struct{}, 1e12)
	copied := empties{n: 7}
	var n node
	fmt.Println(len(huge), copied.n, list{nil, list{nil}}, n == nil)
}
