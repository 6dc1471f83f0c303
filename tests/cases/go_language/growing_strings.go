// Two strings that are made from one must not share its spare room.
// expect: 100 101 101 97 98
package main

func main() {
	text := ""
	for len(text) < 100 {
		text += "x"
	}
	a, b := text+"a", text+"b"
	println(len(text), len(a), len(b), a[100], b[100])
}
