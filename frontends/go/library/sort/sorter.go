package sort

// sorter sorts positions in something that it knows only by these two functions. Ranges include `low` and not `high`.
type sorter struct {
	less func(i, j int) bool
	swap func(i, j int)
}

// Up to this many elements are sorted by insertion. Go does the same, so equal elements of a short list end in Go's
// order.
const shortRange = 12

func (s sorter) insertionSort(low, high int) {
	for next := low + 1; next < high; next++ {
		for i := next; i > low && s.less(i, i-1); i-- {
			s.swap(i, i-1)
		}
	}
}

// sort is Musser's introsort: a quicksort that turns to heapsort if it goes too deep, and so takes O(n log n) at worst.
func (s sorter) sort(length int) {
	depth := 0
	for rest := length; rest > 0; rest >>= 1 {
		depth += 2
	}
	s.quicksort(0, length, depth)
}

func (s sorter) quicksort(low, high, depthLeft int) {
	for ; high-low > shortRange; depthLeft-- {
		if depthLeft == 0 {
			s.heapsort(low, high)
			return
		}
		pivot := s.partition(low, high)
		s.quicksort(low, pivot, depthLeft-1)
		low = pivot + 1
	}
	s.insertionSort(low, high)
}

// partition is Hoare's, round the median of three. Both scans stop at an equal element, which keeps the parts even.
func (s sorter) partition(low, high int) int {
	first, middle, last := low+1, low+(high-low)/2, high-1
	if s.less(middle, first) {
		first, middle = middle, first
	}
	if s.less(last, middle) {
		if middle = last; s.less(last, first) {
			middle = first
		}
	}
	s.swap(low, middle)
	for left, right := low+1, high-1; ; left, right = left+1, right-1 {
		for left <= right && s.less(left, low) {
			left++
		}
		for left <= right && s.less(low, right) {
			right--
		}
		if left >= right {
			s.swap(low, right)
			return right
		}
		s.swap(left, right)
	}
}

func (s sorter) heapsort(low, high int) {
	size := high - low
	for parent := size/2 - 1; parent >= 0; parent-- {
		s.siftDown(low, parent, size)
	}
	for size--; size > 0; size-- {
		s.swap(low, low+size)
		s.siftDown(low, 0, size)
	}
}

// The heap starts at `base`, and the other two numbers count from there.
func (s sorter) siftDown(base, parent, size int) {
	for parent < size/2 {
		child := 2*parent + 1
		if child+1 < size && s.less(base+child, base+child+1) {
			child++
		}
		if !s.less(base+parent, base+child) {
			return
		}
		s.swap(base+parent, base+child)
		parent = child
	}
}

// sortStably is a merge sort of the positions. Nothing moves until the order is known, and then each cycle of that
// permutation is followed once.
func (s sorter) sortStably(length int) {
	if length <= shortRange {
		s.insertionSort(0, length)
		return
	}
	origins := make([]int, length)
	for i := range origins {
		origins[i] = i
	}
	s.mergeSort(origins, make([]int, length))
	for start := range origins {
		place := start
		for origins[place] != start {
			from := origins[place]
			s.swap(place, from)
			origins[place], place = place, from
		}
		origins[place] = place
	}
}

func (s sorter) mergeSort(positions, spare []int) {
	if len(positions) < 2 {
		return
	}
	left, right := positions[:len(positions)/2], positions[len(positions)/2:]
	s.mergeSort(left, spare)
	s.mergeSort(right, spare)
	left = spare[:copy(spare, left)]
	for to := 0; len(left) > 0; to++ {
		if len(right) > 0 && s.less(right[0], left[0]) {
			positions[to], right = right[0], right[1:]
		} else {
			positions[to], left = left[0], left[1:]
		}
	}
}
