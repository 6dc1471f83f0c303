// error: 7:16
// message: put '...' after it
package main

func main() {
	a := []int{1}
	a = append(a, a)
}
