// fault: index out of range [18446744073709551615] with length 1
// targets: tac
package main

func main() {
	defer func() {}()
	list := []int{1}
	var position uint
	println(list[position-1])
}
