// error: 9:1
// message: without a 'return'
package main

func sign(n int) int {
	if n < 0 {
		return -1
	}
}
func main() { println(sign(1)) }
