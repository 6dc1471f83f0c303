// targets: tac
// flags: -b 10
// expect: 3 9 9 9 27
// The offset of the last row is past 511, so as a 10-bit word it is negative.
package main

var table = [25][25]int{0: {3}, 24: {23: 9}}

func main() {
	println(table[0][0])
	sum := 0
	for i := 0; i < 3; i++ {
		println(table[24][23])
		sum += table[24][23]
	}
	println(sum)
}
