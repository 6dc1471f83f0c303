// error: 7:5
// message: != 0
package main

func main() {
	x := 1
	if x {
		println(x)
	}
}
