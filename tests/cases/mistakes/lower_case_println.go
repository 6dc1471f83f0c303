// error: 7:6
// message: did you mean 'Println'?
package main

import "fmt"
func main() {
	fmt.println(1)
}
