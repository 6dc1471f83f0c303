// flags: --collect-always
// targets: tac
// exact: 1 2 3 4 5 6 7 8 9 10
// Each number is held in just one way while others are allocated.
package main

type pair struct{ first, second *int }

var global [3]*int

func boxed(n int) *int { return &n }

func second(a, b *int) *int { return b }

func both(a, b *int) pair { return pair{a, b} }

func inner() *int {
	whole := make([]int, 9)
	whole[7] = 4
	return &whole[7]
}

func deferred() (result *int) {
	kept := boxed(8)
	defer func(p *int) {
		recover()
		boxed(0)
		result = p
	}(kept)
	panic(boxed(0))
}

func fill(target *pair) {
	target.second = boxed(9)
	boxed(0)
}

func main() {
	global[2] = boxed(1)
	arguments := both(boxed(2), second(boxed(0), boxed(3)))
	middle := inner()
	table := map[string]*int{"fi" + string(rune('v')): boxed(5)}
	var held any = pair{nil, boxed(6)}
	captured := boxed(7)
	read := func() int { return *captured }
	recovered := deferred()
	var local pair
	fill(&local)
	tail := append([]*int{nil}, boxed(10))[1:]
	for i := 0; i < 20; i++ {
		table[string(rune('a'+i))] = boxed(-1)
	}
	println(*global[2], *arguments.first, *arguments.second, *middle, *table["fiv"], *held.(pair).second, read(), *recovered, *local.second, *tail[0])
}
