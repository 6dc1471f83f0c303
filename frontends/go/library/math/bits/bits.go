// Package bits counts and moves the bits of unsigned integers, and has arithmetic on two words.
package bits

const UintSize = wordBits

func Len64(x uint64) int {
	length := 0
	for ; x >= 1<<8; x >>= 8 {
		length += 8
	}
	for ; x != 0; x >>= 1 {
		length++
	}
	return length
}

// Each round clears the lowest bit that is set.
func OnesCount64(x uint64) int {
	count := 0
	for ; x != 0; x &= x - 1 {
		count++
	}
	return count
}

// reversed turns round the groups of `step` bits in a number of `size` bits.
func reversed(x uint64, size, step int) uint64 {
	var result uint64
	for ; size > 0; size -= step {
		result, x = result<<step|x&(1<<step-1), x>>step
	}
	return result
}

// rotated takes a number of `size` bits. The result may have further bits above those.
func rotated(x uint64, size, count int) uint64 {
	count = (count%size + size) % size
	return x<<count | x>>(size-count)
}

func Len(x uint) int                { return Len64(uint64(x)) }
func OnesCount(x uint) int          { return OnesCount64(uint64(x)) }
func LeadingZeros(x uint) int       { return UintSize - Len(x) }
func TrailingZeros(x uint) int      { return Len((x - 1) &^ x) }
func RotateLeft(x uint, k int) uint { return uint(rotated(uint64(x), UintSize, k)) }
func Reverse(x uint) uint           { return uint(reversed(uint64(x), UintSize, 1)) }
func ReverseBytes(x uint) uint      { return uint(reversed(uint64(x), UintSize, 8)) }

func Len8(x uint8) int                 { return Len64(uint64(x)) }
func OnesCount8(x uint8) int           { return OnesCount64(uint64(x)) }
func LeadingZeros8(x uint8) int        { return 8 - Len8(x) }
func TrailingZeros8(x uint8) int       { return Len8((x - 1) &^ x) }
func RotateLeft8(x uint8, k int) uint8 { return uint8(rotated(uint64(x), 8, k)) }
func Reverse8(x uint8) uint8           { return uint8(reversed(uint64(x), 8, 1)) }

func Len16(x uint16) int                  { return Len64(uint64(x)) }
func OnesCount16(x uint16) int            { return OnesCount64(uint64(x)) }
func LeadingZeros16(x uint16) int         { return 16 - Len16(x) }
func TrailingZeros16(x uint16) int        { return Len16((x - 1) &^ x) }
func RotateLeft16(x uint16, k int) uint16 { return uint16(rotated(uint64(x), 16, k)) }
func Reverse16(x uint16) uint16           { return uint16(reversed(uint64(x), 16, 1)) }
func ReverseBytes16(x uint16) uint16      { return uint16(reversed(uint64(x), 16, 8)) }

func Len32(x uint32) int                  { return Len64(uint64(x)) }
func OnesCount32(x uint32) int            { return OnesCount64(uint64(x)) }
func LeadingZeros32(x uint32) int         { return 32 - Len32(x) }
func TrailingZeros32(x uint32) int        { return Len32((x - 1) &^ x) }
func RotateLeft32(x uint32, k int) uint32 { return uint32(rotated(uint64(x), 32, k)) }
func Reverse32(x uint32) uint32           { return uint32(reversed(uint64(x), 32, 1)) }
func ReverseBytes32(x uint32) uint32      { return uint32(reversed(uint64(x), 32, 8)) }

func LeadingZeros64(x uint64) int         { return 64 - Len64(x) }
func TrailingZeros64(x uint64) int        { return Len64((x - 1) &^ x) }
func RotateLeft64(x uint64, k int) uint64 { return rotated(x, 64, k) }
func Reverse64(x uint64) uint64           { return reversed(x, 64, 1) }
func ReverseBytes64(x uint64) uint64      { return reversed(x, 64, 8) }
