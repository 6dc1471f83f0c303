// Heapsort of a permutation, with every index checked.
// expect: 1 50 100
package main

const count = 100

var heap [count]int

func sift(root, end int) {
	for child := 2*root + 1; child < end; child = 2*root + 1 {
		if child+1 < end && heap[child] < heap[child+1] {
			child++
		}
		if heap[root] >= heap[child] {
			return
		}
		heap[root], heap[child] = heap[child], heap[root]
		root = child
	}
}

func main() {
	for i := range heap {
		heap[i] = (i + 1) * 37 % (count + 1)
	}
	for i := count/2 - 1; i >= 0; i-- {
		sift(i, count)
	}
	for end := count - 1; end > 0; end-- {
		heap[0], heap[end] = heap[end], heap[0]
		sift(0, end)
	}
	println(heap[0], heap[49], heap[count-1])
}
