// flags: -b 16
// targets: tac
// exact: 3000
// One slice leads to more blocks than the mark stack holds, and each of those to one more.
package main

var garbage []int

func main() {
	rows := make([]**int, 3000)
	for i := range rows {
		number := i
		pointer := &number
		rows[i] = &pointer
	}
	for i := 0; i < 100; i++ {
		garbage = make([]int, 100+i)
	}
	intact := 0
	for i, row := range rows {
		if **row == i {
			intact++
		}
	}
	println(intact)
}
