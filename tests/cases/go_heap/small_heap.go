// flags: -b 16
// exact: 2999 2990
// It allocates several times the memory of either machine, in cycles and in many sizes, and keeps little.
package main

type ring struct {
	other *ring
	data  []int
}

func main() {
	var kept [10]*ring
	for round := 0; round < 3000; round++ {
		one := &ring{data: make([]int, 1+round%41)}
		one.other = &ring{other: one}
		one.data[0] = round
		kept[round%10] = one.other
	}
	println(kept[9].other.data[0], kept[0].other.data[0])
}
