package runtime

// Sizes are counts of addresses. An address holds a byte on one machine, and a whole word on the other.

const maxInt = 1<<(wordBits-1) - 1

func wordAt(place uintptr) *uintptr { return (*uintptr)(address(place)) }

func byteAt(place uintptr) *byte { return (*byte)(address(place)) }

func copyUnit(to, from uintptr) {
	if wordSize == 1 {
		*wordAt(to) = *wordAt(from)
	} else {
		*byteAt(to) = *byteAt(from)
	}
}

// move copies memory. Where the two ranges overlap, it reads each part before it overwrites it.
func move(to, from address, size int) {
	target, source := uintptr(to), uintptr(from)
	if target-source >= uintptr(size) {
		for end := source + uintptr(size); source != end; source++ {
			copyUnit(target, source)
			target++
		}
		return
	}
	for size > 0 {
		size--
		copyUnit(target+uintptr(size), source+uintptr(size))
	}
}

func clearMemory(start address, size int) {
	for place, end := uintptr(start), uintptr(start)+uintptr(size); place != end; place++ {
		if wordSize == 1 {
			*wordAt(place) = 0
		} else {
			*byteAt(place) = 0
		}
	}
}

// swapMemory exchanges two ranges that do not overlap.
func swapMemory(first, second uintptr, size int) {
	for end := first + uintptr(size); first != end; first, second = first+1, second+1 {
		if wordSize == 1 {
			*wordAt(first), *wordAt(second) = *wordAt(second), *wordAt(first)
		} else {
			*byteAt(first), *byteAt(second) = *byteAt(second), *byteAt(first)
		}
	}
}
