// error: 9:2
// message: write '} else {'
package main

func main() {
	if 1 < 2 {
		println(1)
	}
	else {
		println(2)
	}
}
