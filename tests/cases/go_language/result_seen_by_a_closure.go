// A value is returned as it was computed, also if it goes into a named result that it was computed from.
// expect: 11 11
package main

var peek func() int

func next() (result int) {
	result = 10
	peek = func() int { return result }
	return result + 1
}

func main() {
	first := next()
	println(first, peek())
}
