// Go leaves open when a variable is read among calls. Its compiler reads it last, unless it has to copy it.
// expect: {1 1} 2 3 3
// targets: tac
package main

import "fmt"

type point struct{ x, y int }

func (p *point) move() int {
	p.x++
	return p.x
}

func main() {
	p := point{1, 1}
	fmt.Println(p, p.move())
	fmt.Println(p.x, p.move())
}
