// error: 7:13
// message: math.Pow
package main

func main() {
	x := 3
	println(x ** 2)
}
