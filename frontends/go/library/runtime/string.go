package runtime

// A byte takes one address on every machine, so a string's length is also its size.

func concatenate(left, right string) string {
	if len(left) == 0 {
		return right
	}
	if len(right) == 0 {
		return left
	}
	length := len(left) + len(right)
	if length < 0 {
		outOfMemory()
	}
	if wordBits > 16 && length >= longString {
		return concatenateWithSpare(left, right, length)
	}
	data := allocate(length, 0)
	move(data, dataOfString(left), len(left))
	move(address(uintptr(data)+uintptr(len(left))), dataOfString(right), len(right))
	return makeString(data, length)
}

const longString = 64

// The unused memory behind the latest long result. A collection may free it, and so forgets it.
var spareStart, spareEnd uintptr

// No string reaches into the spare memory, so one that ends just there can grow where it is. That makes `text += piece`
// in a loop take time in proportion to the pieces.
func concatenateWithSpare(left, right string, length int) string {
	data := dataOfString(left)
	if uintptr(data)+uintptr(len(left)) != spareStart || uintptr(len(right)) > spareEnd-spareStart {
		size := max(length, length+length/8) // unless the sum overflows
		data = allocate(size, 0)
		move(data, dataOfString(left), len(left))
		spareStart, spareEnd = uintptr(data)+uintptr(len(left)), uintptr(data)+uintptr(size)
	}
	move(address(spareStart), dataOfString(right), len(right))
	spareStart += uintptr(len(right))
	return makeString(data, length)
}

// compareStrings gives -1, 0 or 1.
func compareStrings(left, right string) int {
	shorter := min(len(left), len(right))
	difference := len(left) - len(right)
	for i := 0; i < shorter; i++ {
		if left[i] != right[i] {
			difference = int(left[i]) - int(right[i])
			break
		}
	}
	return max(-1, min(difference, 1))
}

func areStringsEqual(left, right string) bool {
	if len(left) != len(right) {
		return false
	}
	for i := 0; i < len(left); i++ {
		if left[i] != right[i] {
			return false
		}
	}
	return true
}

// viewAsString does not copy, so the bytes must not change while the string is in use. Escape analysis does not see
// that the string leads to them: it may outlast the caller only if they are on the heap anyway.
func viewAsString(bytes []byte) string { return makeString(dataOfBytes(bytes), len(bytes)) }

func stringOfBytes(bytes []byte) string {
	data := allocate(len(bytes), 0)
	move(data, dataOfBytes(bytes), len(bytes))
	return makeString(data, len(bytes))
}

func bytesOfString(s string) []byte {
	bytes := make([]byte, len(s))
	copy(bytes, s)
	return bytes
}

func stringOfRune(r rune) string {
	bytes := make([]byte, runeLength(r))
	encodeRune(bytes, r)
	return viewAsString(bytes)
}

func stringOfRunes(runes []rune) string {
	length := 0
	for _, r := range runes {
		length += runeLength(r)
	}
	bytes := make([]byte, length)
	length = 0
	for _, r := range runes {
		length += encodeRune(bytes[length:], r)
	}
	return viewAsString(bytes)
}

func runesOfString(s string) []rune {
	runes := make([]rune, countRunes(s))
	count := 0
	for _, r := range s {
		runes[count] = r
		count++
	}
	return runes
}
