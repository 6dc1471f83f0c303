// targets: tac
// exact: runtime error: index out of range [5] with length 3
// exact: runtime error: index out of range [-1]
// exact: runtime error: slice bounds out of range [:5] with capacity 3
// exact: runtime error: integer divide by zero
// exact: runtime error: invalid memory address or nil pointer dereference
// exact: assignment to entry in nil map
// exact: interface conversion: interface {} is string, not int
// exact: runtime error: comparing uncomparable type []int
// exact: value method main.cell.get called using nil *cell pointer
// fault: panic: second
package main

type cell int

func (c cell) get() int { return int(c) }

// If Go can tell the type of what this holds, it calls the method directly, and the panic has another text.
var getter interface{ get() int }

func try(action func()) {
	defer func() { println(recover().(error).Error()) }()
	action()
}

func main() {
	list, five, zero := []int{1, 2, 3}, 5, 0
	var pointer *cell
	var table map[int]int
	var text, slice any = "text", list
	getter = pointer
	try(func() { println(list[five]) })
	try(func() { println(list[zero-1]) })
	try(func() { println(len(list[:five])) })
	try(func() { println(five / zero) })
	try(func() { println(*pointer) })
	try(func() { table[1] = 1 })
	try(func() { println(text.(int)) })
	try(func() { println(slice == slice) })
	try(func() { getter.get() })
	defer panic("second")
	panic("first")
}
