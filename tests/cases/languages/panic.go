// expect: 1
// fault: panic
package main

func check(n int) {
	if n > 1 {
		panic("too many")
	}
	println(n)
}

func main() {
	check(1)
	check(2)
}
