// exact: [   42] [42   ] [-0042] [ff] [-1f] [101] [17] [é] [ true] [  ab] [%]
// exact: 1 2a3b true false
// exact: [[1 2] [3 4]] [  7   8]
package main

import "fmt"

func main() {
	n, letter := 42, 233
	fmt.Printf("[%5d] [%-5d] [%05d] [%x] [%x] [%b] [%o] [%c] [%5t] [%4s] [%%]\n", n, n, -n, 255, -31, 5, 15, letter, n > 0, "ab")
	fmt.Print(1, 2, "a", 3, "b ", true, false, "\n")
	fmt.Printf("%v %3d\n", [2][2]int{{1, 2}, {3, 4}}, [2]int{7, 8})
}
