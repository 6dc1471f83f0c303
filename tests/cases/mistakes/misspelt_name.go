// error: 7:10
// message: did you mean 'total'?
package main

func main() {
	total := 1
	println(totl)
}
