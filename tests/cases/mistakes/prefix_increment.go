// error: 7:2
// message: 'i++'
package main

func main() {
	i := 0
	++i
}
