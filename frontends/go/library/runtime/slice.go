package runtime

func makeSlice(length, capacity, elementSize int, pointerMap uintptr) address {
	// Go refuses a slice beyond 2^48 bytes without trying.
	most := min(maxInt, 1<<45)
	if elementSize == 0 {
		most = maxInt
	}
	if uint(length) > uint(most) {
		fail("runtime error: makeslice: len out of range")
	}
	if capacity < length || capacity > most {
		fail("runtime error: makeslice: cap out of range")
	}
	return allocateZeros(sizeOfArray(capacity, elementSize), pointerMap)
}

// growSlice gives a new array that starts with the old elements.
func growSlice(old address, length, capacity, elementSize int, pointerMap uintptr) address {
	size, used := sizeOfArray(capacity, elementSize), length*elementSize
	grown := allocate(size, pointerMap)
	move(grown, old, used)
	clearMemory(address(uintptr(grown)+uintptr(used)), size-used)
	return grown
}

// grownCapacity is the capacity that `append` gives in Go, which learners print. A small slice doubles, and a large one
// grows by a quarter. Either way the copying takes constant time for each element appended, on average.
func grownCapacity(old, needed, sizeInGo int, hasPointers bool) int {
	if needed < 0 {
		fail("runtime error: growslice: len out of range")
	}
	if sizeInGo == 0 {
		return needed
	}
	capacity := 2 * old
	if needed > capacity {
		capacity = needed
	} else if old >= 256 {
		for capacity = old; uint(capacity) < uint(needed); {
			capacity += capacity/4 + 192
		}
	}
	if uint(capacity) > uint(maxInt/2/sizeInGo) {
		return needed
	}
	// Since Go 1.22, a block of middling size that holds pointers starts with a header.
	const headerSize, largestClass = 8, 32768
	size := capacity * sizeInGo
	if wordBits > 16 && hasPointers && size > 512 && size <= largestClass-headerSize {
		return (sizeClass(size+headerSize) - headerSize) / sizeInGo
	}
	return sizeClass(size) / sizeInGo
}

// The sizes above 512 bytes in which Go hands out memory, in units of 64 bytes.
var largeSizeClasses = [...]int{
	9, 10, 11, 12, 14, 16, 18, 20, 22, 24, 28, 32, 36, 42, 48, 50, 54, 64, 76, 84, 96, 102, 106, 108,
	128, 148, 152, 160, 170, 192, 212, 224, 256, 288, 298, 320, 340, 384, 426, 448, 512,
}

// sizeClass rounds a size up as Go's allocator does. A machine of 16 bits has no memory to spare for the larger
// classes.
func sizeClass(size int) int {
	step := 32
	if size <= 32 {
		step = 8
	} else if size <= 256 {
		step = 16
	}
	if wordBits > 16 && size > 512 {
		for _, class := range largeSizeClasses {
			if class*64 >= size {
				return class * 64
			}
		}
		step = 8192
	}
	return (size + step - 1) &^ (step - 1)
}
