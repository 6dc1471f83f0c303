// flags: -b 16
// fault: out of memory
package main

type node struct{ next *node }

func main() {
	var list *node
	for {
		list = &node{list}
	}
}
