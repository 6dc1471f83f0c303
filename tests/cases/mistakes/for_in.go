// error: 7:8
// message: for _, x := range list
package main

func main() {
	list := []int{1}
	for x in list {
		println(x)
	}
}
