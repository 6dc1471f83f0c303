// error: 7:15
// message: 'int(x)'
package main

func main() {
	x := 2.5
	println((int)x)
}
