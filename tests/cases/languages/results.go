// Several and named results, parallel assignment, and a call's results as another's arguments.
// expect: -3 -1 -4 2 1 [0 9 0] 2 true
package main

import "fmt"

func divide(a, b int) (quotient, remainder int) {
	quotient, remainder = a/b, a%b
	return
}

func add(a, b int) int { return a + b }

func main() {
	fmt.Println(divide(-7, 2))
	fmt.Println(add(divide(-7, 2)))
	x, y := 1, 2
	x, y = y, x
	var a [3]int
	i := 1
	i, a[i] = 2, 9
	größe := a == [3]int{1: 9}
	fmt.Println(x, y, a, i, größe)
}
