// error: 7:2
// message: append
package main

func main() {
	a := []int{1, 2}
	append(a, 3)
	println(a[0])
}
