// error: 7:9
// message: 'const'
package main

func main() {
	n := 3
	var a [n]int
	println(a[0])
}
