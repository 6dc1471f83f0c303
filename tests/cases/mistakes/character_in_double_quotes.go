// error: 7:
// message: single quotes
package main

func main() {
	text := "abc"
	println(text[0] == "a")
}
