// error: 6:6
// message: a non-breaking space (U+00A0); replace it with an ordinary space
package main

func main() {
	x := 1
	println(x)
}
