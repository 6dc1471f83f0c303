// error: 8:4
// message: } else if
package main

func main() {
	if 1 < 2 {
		println(1)
	} elif 2 < 3 {
		println(2)
	} else {
		println(4)
	}
}
