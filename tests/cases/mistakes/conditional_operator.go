// error: 7:13
// message: 'if'
package main

func main() {
	x := 1
	y := x > 0 ? 1 : 2
	println(y)
}
