// error: 7:16
// message: float64
package main

func main() {
	count, total := 2, 1.5
	println(total / count)
}
