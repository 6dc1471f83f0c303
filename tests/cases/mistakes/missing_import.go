// error: 6:2
// message: import "fmt"
package main

func main() {
	fmt.Println(1)
}
