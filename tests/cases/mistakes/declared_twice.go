// error: 7:4
// message: '='
package main

func main() {
	x := 1
	x := 2
	println(x)
}
