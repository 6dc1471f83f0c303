// Labels, both kinds of switch, fallthrough, init statements, and range over a copy.
// exact: 1:0 1:1 2:0 2:1
// exact: zero small | small | other | nine other |
// exact: negative
// exact: 6 [1 2 13]
package main

import "fmt"

func main() {
outer:
	for i := 1; ; i++ {
		for j := 0; j < 9; j++ {
			if j == 2 {
				continue outer
			} else if i == 3 {
				break outer
			}
			fmt.Printf("%d:%d ", i, j)
		}
	}
	fmt.Println()
	for _, n := range [...]int{0, 2, 5, 9} {
		switch n {
		case 0:
			fmt.Print("zero ")
			fallthrough
		case 1, 2:
			fmt.Print("small ")
		case 9:
			fmt.Print("nine ")
			fallthrough
		default:
			fmt.Print("other ")
		}
		fmt.Print("| ")
	}
	fmt.Println()
	switch x := -3; {
	case x > 0:
		fmt.Println("positive")
	case x < 0:
		fmt.Println("negative")
	}
	a, sum := [3]int{1, 2, 3}, 0
	for i, v := range a {
		a[2] += 5 * (i & 1) * 2
		sum += v
	}
	fmt.Println(sum, a)
}
