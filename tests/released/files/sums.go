package main

import "fmt"

var totals [3]int

func triangle(n int) int {
	if n == 0 {
		return 0
	}
	return n + triangle(n-1)
}

func main() {
	for i := range totals {
		totals[i] = triangle(10 * (i + 1))
	}
	fmt.Printf("%4d|%x|%c\n", totals[0], totals[1], 'é')
	if totals[2] > 400 {
		panic("too large")
	}
}
