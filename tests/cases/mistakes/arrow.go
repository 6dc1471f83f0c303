// error: 9:12
// message: Go has no '->'
package main

type point struct{ x int }

func main() {
	p := &point{}
	println(p->x)
}
