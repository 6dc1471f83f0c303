// error: 6:6
// message: belongs after line 7
package main

func main() {
	for {
		println(1)
	println(2)
}
