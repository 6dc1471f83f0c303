// error: 5:
// message: 
package main

func add(int a, int b) int { return a + b }

func main() {
	println(add(1, 2))
}
