// Go leaves open when an operand is read among calls. Its compiler reads a variable last. Any other value that it has
// to copy into an interface, it copies in its turn.
// Needs Go 1.22
// expect: {2 1} 2 3 3 false 4 true 4 [{5 1} 5]
// targets: tac
package main

import "fmt"

type point struct{ x, y int }

func (p *point) move() int {
	p.x++
	return p.x
}

func flip(flag *bool) int {
	*flag = !*flag
	return 4
}

func main() {
	p, flag := point{1, 1}, false
	fmt.Println(p, p.move())
	fmt.Println(p.x, p.move())
	fmt.Println(p.x > 3, p.move())
	fmt.Println(flag, flip(&flag))
	fmt.Println([]any{p, p.move()})
}
