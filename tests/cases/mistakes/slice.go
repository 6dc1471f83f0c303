// error: 6:7
// message: use an array
package main

func main() {
	a := []int{1, 2}
	println(a[0])
}
