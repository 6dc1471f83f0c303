// error: 7:11
// message: '&&'
package main

func main() {
	x := 1
	if x > 0 and x < 9 {
		println(x)
	}
}
