// error: 5:1
// message: 'var x = ...'
package main

x := 1
func main() {
	println(x)
}
