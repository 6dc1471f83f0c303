// Conway's Life on a torus. After four generations a glider has moved one cell down and to the right.
package main

import "fmt"

const size = 6

func next(board [size][size]bool) (result [size][size]bool) {
	for row := range board {
		for column, isAlive := range board[row] {
			near := 0
			for i := 0; i < 9; i++ {
				if i != 4 && board[(row+i/3+size-1)%size][(column+i%3+size-1)%size] {
					near++
				}
			}
			result[row][column] = near == 3 || near == 2 && isAlive
		}
	}
	return
}

func main() {
	board := [size][size]bool{{1: true}, {2: true}, {true, true, true}}
	for generation := 0; generation < 4; generation++ {
		board = next(board)
	}
	for _, row := range board {
		for _, isAlive := range row {
			if isAlive {
				fmt.Print("#")
			} else {
				fmt.Print(".")
			}
		}
		fmt.Println()
	}
}
