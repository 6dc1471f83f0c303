// The ways to change a dollar, and the paths across a grid, by dynamic programming.
// expect: 292 12870
package main

func main() {
	ways := [101]int{1}
	for _, coin := range [...]int{1, 5, 10, 25, 50} {
		for sum := coin; sum < len(ways); sum++ {
			ways[sum] += ways[sum-coin]
		}
	}
	var paths [9][9]int
	for row := range paths {
		for column := range paths[row] {
			if row == 0 || column == 0 {
				paths[row][column] = 1
			} else {
				paths[row][column] = paths[row-1][column] + paths[row][column-1]
			}
		}
	}
	println(ways[100], paths[8][8])
}
