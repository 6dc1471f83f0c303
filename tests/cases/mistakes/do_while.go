// error: 7:
// message: 
package main

func main() {
	n := 0
	do {
		n++
	} while n < 3
}
