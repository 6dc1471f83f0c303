package runtime

// The allocator. It hands out one run of free memory after another, by moving a pointer along it.
//
//	start                          top                 end
//	| blocks, in use or free ...   | never used yet    | cards | mark stack |
//
// The blocks follow each other without gaps, so the collector can walk through them. Only the rest of the present run
// lacks a header, until closeRun gives it one.

// A block's size includes this header, and is a multiple of the header's size. So what is left of a run can always hold
// one.
type block struct {
	size int // negative while the block is marked
	// Where the pointers in the block are, or 0 if it has none. In a block on the free list, it is the next such block.
	pointerMap uintptr
}

const headerSize = 2 * wordSize

// A collection is due after this much has been allocated, or as much as survived the last one if that is more. The time
// spent on collecting is then in proportion to what is allocated.
const leastBudget = 1 << min(wordBits-3, 17)

var (
	start, top, end uintptr
	freeList        uintptr
	nextFree        uintptr // in the present run
	room            int     // what is left of that run
	budget          int
)

func blockAt(place uintptr) *block { return (*block)(address(place)) }

// allocate does not clear the memory.
func allocate(size int, pointerMap uintptr) address {
	size = (size + 2*headerSize - 1) &^ (headerSize - 1)
	if collectsAlways() {
		budget = 0
		findRoom(size)
	} else if uint(size) > uint(room) {
		findRoom(size)
	}
	place := nextFree
	nextFree += uintptr(size)
	room -= size
	*wordAt(nextFree - wordSize) = 0 // this may be padding, which the collector takes for one more element
	*blockAt(place) = block{size, pointerMap}
	return address(place + headerSize)
}

func allocateZeros(size int, pointerMap uintptr) address {
	memory := allocate(size, pointerMap)
	clearMemory(memory, size)
	return memory
}

// sizeOfArray stops the program if no heap could hold so many elements.
func sizeOfArray(count, elementSize int) int {
	if elementSize > 1 && count > maxInt/elementSize {
		outOfMemory()
	}
	return count * elementSize
}

// findRoom makes a run of at least this size the present one.
func findRoom(size int) {
	if end == 0 {
		setUpHeap()
	}
	if size < 0 {
		outOfMemory()
	}
	closeRun()
	if budget <= 0 || !takeRun(size) {
		collect()
		if !takeRun(size) {
			outOfMemory()
		}
	}
	budget -= room
}

// The cards and the mark stack each get one word for each card's worth of memory. An int can hold the size of any
// block.
func setUpHeap() {
	start = (heapStart() + headerSize - 1) &^ (headerSize - 1)
	if heapEnd() < start+cardSize {
		outOfMemory()
	}
	size := min(heapEnd()-start, maxInt) &^ (wordSize - 1)
	tableSize := (size/cardSize + 1) * wordSize
	stackEnd = start + size
	stackStart = stackEnd - tableSize
	top, end = start, (stackStart-tableSize)&^(headerSize-1)
	budget = leastBudget
}

func closeRun() {
	if room > 0 {
		*blockAt(nextFree) = block{room, 0}
		room = 0
	}
}

// takeRun takes the next free block that is large enough (next fit), or else memory that has never been used. A block
// that it passes over lies idle until the next collection.
func takeRun(size int) bool {
	for freeList != 0 {
		run := blockAt(freeList)
		nextFree = freeList
		freeList, run.pointerMap = run.pointerMap, 0
		if run.size >= size {
			room = run.size
			return true
		}
	}
	if uintptr(size) > end-top {
		return false
	}
	nextFree, room = top, size
	if !collectsAlways() && end-top >= leastBudget/16 {
		room = max(size, leastBudget/16)
	}
	top += uintptr(room)
	return true
}
