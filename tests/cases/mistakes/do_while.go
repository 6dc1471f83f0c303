// error: 7:
// message: Go has no 'do'
package main

func main() {
	n := 0
	do {
		n++
	} while n < 3
}
