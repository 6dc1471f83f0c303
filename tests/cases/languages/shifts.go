// A count of the width or more shifts everything out, and a negative one panics.
// expect: 40 -3 0 -1 4
// fault: negative shift
package main

func shift(value, count int) int { return value << count }

func main() {
	far, n := 70, -5
	println(shift(5, 3), n>>1, shift(5, far), n>>far, 7&^3)
	println(shift(1, n))
}
