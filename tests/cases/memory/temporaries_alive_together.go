// expect: 123 456 10 11 20 21 30 31 6 9
// Temporaries must keep apart while their lives overlap: in one call, across a nested call, and all through a loop.
package main

func filled(v int) [12]int {
	var x [12]int
	for i := range x {
		x[i] = v
	}
	return x
}

func digits(x, y, z [12]int) int { return x[11]*100 + y[5]*10 + z[0] }
func first(x [12]int) int        { return x[0] }
func both(v int) ([12]int, [12]int) { return filled(v), filled(v + 3) }

func main() {
	println(digits(filled(1), filled(2), filled(3)))
	println(digits(filled(4), filled(first(filled(5))), [12]int{first(filled(6))}))
	for _, v := range [12]int{10, 20, 30} {
		if v == 0 {
			continue
		}
		println(v, first(filled(v+1)))
	}
	x, y := both(6)
	println(first(x), first(y))
}
