package runtime

// The garbage collector: mark and sweep. It never moves a block, since optimised code keeps pointers that it has
// derived.
//
// A pointer may lead into the middle of a block. To find that block's header, the heap is cut into cards of equal size,
// and a table gives the block in which each card starts. The table is made afresh for each collection.

const cardSize = 16 * wordSize

// A pointer map describes a block as an array. This is its start, and the offset of each pointer in an element follows.
type pointerMapHeader struct {
	elementSize, count uintptr
}

// The shadow stack shows the pointers of the calls under way (translate/roots.cpp). If a frame's count is positive, so
// many pointers follow. Otherwise it is minus the size of a variable, whose address and pointer map follow.
type rootFrame struct {
	previous uintptr
	count    int
}

var (
	roots uintptr // the newest rootFrame

	// The mark stack holds the blocks that are marked, but whose pointers have not been followed yet.
	stackStart, stackTop, stackEnd uintptr
	hasStackOverflowed             bool
)

func collect() {
	takeRun(maxInt) // none is that large, so this empties the free list
	if wordBits > 16 {
		spareStart, spareEnd = 0, 0
	}
	makeCards()
	stackTop = stackStart
	markGlobals()
	markRoots()
	finishMarking()
	sweep()
}

// The table of cards lies just behind the heap.
func makeCards() {
	card, cardStart := end, start
	for place := start; place != top; {
		next := place + uintptr(blockAt(place).size)
		for ; cardStart < next; cardStart += cardSize {
			*wordAt(card) = place
			card += wordSize
		}
		place = next
	}
}

func markRoots() {
	for place := roots; place != 0; {
		frame := (*rootFrame)(address(place))
		words := place + 2*wordSize
		if frame.count < 0 {
			markRange(*wordAt(words), -frame.count, *wordAt(words + wordSize))
		}
		for left := frame.count; left > 0; left-- {
			mark(*wordAt(words))
			words += wordSize
		}
		place = frame.previous
	}
}

// mark can be given any number at all. At worst it keeps a block that is no longer needed.
func mark(pointer uintptr) {
	if pointer-start >= top-start {
		return
	}
	place := *wordAt(end + (pointer-start)/cardSize*wordSize)
	size := blockAt(place).size
	for {
		next := place + uintptr(max(size, -size))
		if pointer < next {
			break
		}
		place, size = next, blockAt(next).size
	}
	// A pointer to a header is one just past the end of the block before. An empty slice has those, and needs neither
	// block.
	if size < 0 || pointer == place {
		return
	}
	blockAt(place).size = -size
	if blockAt(place).pointerMap == 0 {
		return
	}
	if stackTop == stackEnd {
		hasStackOverflowed = true
		return
	}
	*wordAt(stackTop) = place
	stackTop += wordSize
}

func markRange(element uintptr, size int, pointerMap uintptr) {
	layout := (*pointerMapHeader)(address(pointerMap))
	offsets := pointerMap + 2*wordSize
	for ; size >= int(layout.elementSize); size -= int(layout.elementSize) {
		for i := uintptr(0); i != layout.count; i++ {
			mark(*wordAt(element + *wordAt(offsets + i*wordSize)))
		}
		element += layout.elementSize
	}
}

// finishMarking follows pointers until the mark stack is empty. A block that found no room there is marked all the
// same, so after an overflow every marked block is put on the stack again, one at a time.
func finishMarking() {
	for revisited := top; ; {
		var place uintptr
		switch {
		case stackTop != stackStart:
			stackTop -= wordSize
			place = *wordAt(stackTop)
		case revisited != top:
			place = revisited
			revisited += uintptr(max(blockAt(place).size, -blockAt(place).size))
		case hasStackOverflowed:
			hasStackOverflowed, revisited = false, start
			continue
		default:
			return
		}
		if header := blockAt(place); header.size < 0 && header.pointerMap != 0 {
			markRange(place+headerSize, -header.size-headerSize, header.pointerMap)
		}
	}
}

// sweep clears the marks, and joins each row of unmarked blocks into one free block. The last row goes back to the top.
func sweep() {
	link := &freeList
	rowStart := start
	budget = 0
	for place := start; place != top; {
		size := blockAt(place).size
		if size > 0 {
			if collectsAlways() { // a test is then sure to notice a block that was freed too soon
				clearMemory(address(place+headerSize), size-headerSize)
			}
			place += uintptr(size)
			continue
		}
		if rowStart != place {
			*blockAt(rowStart) = block{int(place - rowStart), 0}
			*link = rowStart
			link = &blockAt(rowStart).pointerMap
		}
		blockAt(place).size = -size
		budget -= size
		place += uintptr(-size)
		rowStart = place
	}
	top = rowStart
	budget = max(budget, leastBudget)
}
