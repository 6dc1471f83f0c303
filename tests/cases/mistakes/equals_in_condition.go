// error: 7:7
// message: write '=='
package main

func main() {
	x := 1
	if x = 2 {
		println(x)
	}
}
