// expect: 1 2 3 4 5 6 7 8 9 10 11 12 66 true false 3 4 7 7 12 5
// Each array takes 512 bytes, so on abCore16 this fits only if arguments, results, literals and the copies that
// swaps and range loops make all share memory.
package main

var a, b [256]int

func with(last int) [256]int { return [256]int{255: last} }
func last(x [256]int) int    { return x[255] }

func main() {
	println(last(with(1)))
	println(last(with(2)))
	println(last(with(3)))
	println(last(with(4)))
	println(with(5)[255])
	println(with(6)[255])
	println(with(7)[255])
	println(with(8)[255])
	println(last([256]int{255: 9}))
	println(last([256]int{255: 10}))
	println(last([256]int{255: 11}))
	println(last([256]int{255: 12}))
	a[255] = 6
	println(last(a) + last(a) + last(a) + last(a) + last(a) + last(a) + last(a) + last(a) + last(a) + last(a) + last(a))
	println(with(6) == a, with(1) == with(2))
	a[255], b[255] = 4, 3
	a, b = b, a
	println(a[255], b[255])
	for i, v := range a {
		a[255] = 0
		if i == 255 {
			println(v+last(b), last(with(7)))
		}
	}
	println(last(with(12)), last(with(5)))
}
