// Go lets a program declare the names of its own types, built-in functions and packages.
// expect: 10 7 12
package main

var float64, string, error, any = 1, 2, 3, 4

func append(slices, maps int) int { return slices + maps }

func make(new int) int { return new * 2 }

func main() {
	println(float64 + string + error + any)
	strings, rune := 3, 4
	println(append(strings, rune))
	println(make(6))
}
