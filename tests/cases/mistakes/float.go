// error: 6:7
// message: not in this subset
package main

func main() {
	x := 1.5
	println(x)
}
