// error: 7:2
// message: at the end of the line before
package main

func main() {
	if 1 < 2
	{
		println(1)
	}
}
