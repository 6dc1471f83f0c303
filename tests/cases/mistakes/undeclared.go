// error: 6:2
// message: 'sum := ...'
package main

func main() {
	sum = 1
	println(sum)
}
