// error: 7: 9: 13: 14:
// message: two parameters or results named 'a'
// message: a shifted constant cannot become a string
// message: the limit for a literal
package main

import init "os"

type pair func(a, a int)

func main() {
	var count uint
	println(string(1 << count))
	println(len([]int{1 << 40: 1}))
}
