// flags: --collect-always
// exact: 55 10
package main

type node struct {
	value int
	next  *node
}

func reversed(list, onto *node) *node {
	if list == nil {
		return onto
	}
	return reversed(list.next, &node{list.value, onto})
}

func main() {
	var list *node
	for i := 1; i <= 10; i++ {
		list = &node{i, list}
	}
	list = reversed(reversed(list, nil), nil)
	sum := 0
	for each := list; each != nil; each = each.next {
		sum += each.value
	}
	println(sum, list.value)
}
