// error: 6:6
// message: take no brackets
package main

func main() {
	for (i := 0; i < 3; i++) {
		println(i)
	}
}
