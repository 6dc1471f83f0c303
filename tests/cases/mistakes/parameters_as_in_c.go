// error: 5:10 5:17
// message: the type comes after the name: 'a int'
package main

func add(int a, int b) int { return a + b }

func main() {
	println(add(1, 2))
}
