// error: 6:34
// message: 'var fib func(...)' comes first
package main

func main() {
	fib := func(n int) int { return fib(n - 1) }
	println(fib(1))
}
