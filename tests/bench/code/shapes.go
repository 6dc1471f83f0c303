// Slices of structs: appends, a method with a pointer receiver, and a search by value.
// expect: 24 594 7
package main

import "fmt"

type box struct{ width, height int }

func (b *box) grow(by int) { b.width += by }
func (b box) area() int    { return b.width * b.height }

func widest(boxes []box) box {
	best := boxes[0]
	for _, each := range boxes[1:] {
		if each.width > best.width {
			best = each
		}
	}
	return best
}

func main() {
	var boxes []box
	for i := 0; i < 24; i++ {
		boxes = append(boxes, box{i % 6, i/6 + 4})
	}
	total := 0
	for i := range boxes {
		boxes[i].grow(2)
		total += boxes[i].area()
	}
	fmt.Println(len(boxes), total, widest(boxes).width)
}
