// error: 6:2
// message: 'var x int'
package main

func main() {
	int x = 1
	println(x)
}
