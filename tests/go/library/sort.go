// Covers the package sort. Where elements are equal, only an order that Go promises, or gives to a short list, is
// shown.
package main

import (
	"fmt"
	"math"
	"sort"
)

type item struct {
	key  int
	name string
	tag  byte
}

type byKey []item

func (b byKey) Len() int           { return len(b) }
func (b byKey) Less(i, j int) bool { return b[i].key < b[j].key }
func (b byKey) Swap(i, j int)      { b[i], b[j] = b[j], b[i] }

var shapes = []func(i, length int) int{
	func(i, length int) int { return i },
	func(i, length int) int { return length - i },
	func(i, length int) int { return 7 },
	func(i, length int) int { return i * (length - i) },
	func(i, length int) int { return i * i * 31 % 17 },
	func(i, length int) int { return i * 7919 % 1009 },
}

func main() {
	for _, length := range []int{0, 1, 2, 5, 12, 13, 50, 200} {
		for _, shape := range shapes {
			numbers, items := make([]int, length), make(byKey, length)
			for i := range numbers {
				numbers[i] = shape(i, length)
				items[i] = item{numbers[i] % 5, fmt.Sprint(i), byte(i)}
			}
			fmt.Print(sort.IntsAreSorted(numbers), sort.IsSorted(items))
			sort.Ints(numbers)
			fmt.Println(numbers, sort.SearchInts(numbers, 7), sort.IntSlice(numbers).Search(1000))
			stable, sliced := append(byKey{}, items...), append(byKey{}, items...)
			sort.Stable(sort.Reverse(stable))
			sort.SliceStable(sliced, sliced.Less)
			sort.Slice(items, items.Less)
			fmt.Println(stable, sliced, sort.SliceIsSorted(items, items.Less))
			if length <= 12 {
				fmt.Println(items)
			}
			sort.Sort(sort.Reverse(sort.IntSlice(numbers)))
			fmt.Println(numbers)
		}
	}
	floats := []float64{2, math.Inf(1), math.NaN(), -1, math.Inf(-1), 0.5}
	words := []string{"pear", "", "Apple", "é", "apple", "app"}
	letters := []byte("sorting")
	sort.Float64s(floats)
	sort.Strings(words)
	sort.Slice(letters, func(i, j int) bool { return letters[i] < letters[j] })
	fmt.Printf("%v %q %s\n", floats, words, letters)
	fmt.Println(sort.Float64sAreSorted(floats), sort.StringsAreSorted(words))
	fmt.Println(sort.SearchFloat64s(floats, 1), sort.SearchStrings(words, "b"))
	// A guessing game shows which numbers the search asks about.
	for _, n := range []int{-1, 0, 1, 10, 100} {
		fmt.Println(sort.Search(n, func(i int) bool {
			fmt.Print(i, "? ")
			return i >= 7
		}))
		fmt.Println(sort.Find(n, func(i int) int { return 7 - i }))
	}
}
