// Package sort sorts and searches slices, and whatever has the methods of Interface.
package sort

import "runtime"

type Interface interface {
	Len() int
	Less(i, j int) bool
	Swap(i, j int)
}

func Sort(data Interface)   { sorter{data.Less, data.Swap}.sort(data.Len()) }
func Stable(data Interface) { sorter{data.Less, data.Swap}.sortStably(data.Len()) }

func IsSorted(data Interface) bool { return isSorted(data.Len(), data.Less) }

func isSorted(length int, less func(i, j int) bool) bool {
	for i := length - 1; i > 0; i-- {
		if less(i, i-1) {
			return false
		}
	}
	return true
}

// swapperOf gives the length of a slice of any type, and a function that exchanges two of its elements.
func swapperOf(slice any) (int, func(i, j int)) {
	data, length, size, ok := runtime.elementsIn(slice)
	if !ok {
		panic("sort: the argument is not a slice")
	}
	return length, func(i, j int) {
		runtime.swapMemory(uintptr(data)+uintptr(i*size), uintptr(data)+uintptr(j*size), size)
	}
}

func Slice(x any, less func(i, j int) bool) {
	length, swap := swapperOf(x)
	sorter{less, swap}.sort(length)
}

func SliceStable(x any, less func(i, j int) bool) {
	length, swap := swapperOf(x)
	sorter{less, swap}.sortStably(length)
}

func SliceIsSorted(x any, less func(i, j int) bool) bool {
	length, _ := swapperOf(x)
	return isSorted(length, less)
}

type reverse struct{ Interface }

func (r reverse) Less(i, j int) bool { return r.Interface.Less(j, i) }

func Reverse(data Interface) Interface { return &reverse{data} }

// Search is a binary search for the first number below n of which f is true. It gives n if there is none.
func Search(n int, f func(int) bool) int {
	first := 0
	for n > 0 {
		if half := n / 2; f(first + half) {
			n = half
		} else {
			first, n = first+half+1, n-half-1
		}
	}
	return first
}

func Find(n int, cmp func(int) int) (i int, found bool) {
	i = Search(n, func(each int) bool { return cmp(each) <= 0 })
	return i, i < n && cmp(i) == 0
}

type (
	IntSlice     []int
	Float64Slice []float64
	StringSlice  []string
)

func (x IntSlice) Len() int           { return len(x) }
func (x IntSlice) Less(i, j int) bool { return x[i] < x[j] }
func (x IntSlice) Swap(i, j int)      { x[i], x[j] = x[j], x[i] }
func (x IntSlice) Sort()              { sorter{x.Less, x.Swap}.sort(len(x)) }
func (x IntSlice) Search(v int) int   { return SearchInts(x, v) }

// NaN comes before every number.
func (x Float64Slice) Less(i, j int) bool   { return x[i] < x[j] || x[i] != x[i] && x[j] == x[j] }
func (x Float64Slice) Len() int             { return len(x) }
func (x Float64Slice) Swap(i, j int)        { x[i], x[j] = x[j], x[i] }
func (x Float64Slice) Sort()                { sorter{x.Less, x.Swap}.sort(len(x)) }
func (x Float64Slice) Search(v float64) int { return SearchFloat64s(x, v) }

func (x StringSlice) Len() int            { return len(x) }
func (x StringSlice) Less(i, j int) bool  { return x[i] < x[j] }
func (x StringSlice) Swap(i, j int)       { x[i], x[j] = x[j], x[i] }
func (x StringSlice) Sort()               { sorter{x.Less, x.Swap}.sort(len(x)) }
func (x StringSlice) Search(v string) int { return SearchStrings(x, v) }

func Ints(x []int)         { IntSlice(x).Sort() }
func Float64s(x []float64) { Float64Slice(x).Sort() }
func Strings(x []string)   { StringSlice(x).Sort() }

func IntsAreSorted(x []int) bool         { return isSorted(len(x), IntSlice(x).Less) }
func Float64sAreSorted(x []float64) bool { return isSorted(len(x), Float64Slice(x).Less) }
func StringsAreSorted(x []string) bool   { return isSorted(len(x), StringSlice(x).Less) }

func SearchInts(a []int, x int) int { return Search(len(a), func(i int) bool { return a[i] >= x }) }
func SearchFloat64s(a []float64, x float64) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}
func SearchStrings(a []string, x string) int {
	return Search(len(a), func(i int) bool { return a[i] >= x })
}
