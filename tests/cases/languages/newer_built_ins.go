// Needs Go 1.22.
// expect: 0 1 2 -4 9
package main

func main() {
	low := -4
	for i := range 3 {
		println(i)
	}
	println(min(3, low, 0), max(low, 9))
}
