// Covers math/bits, in every size.
package main

import (
	"fmt"
	"math/bits"
)

func showPanic(action func()) {
	defer func() { fmt.Println(recover()) }()
	action()
}

func main() {
	numbers := []uint64{0, 1, 6, 0x80, 0xFF00, 0x80000000, 0xFFFFFFFF, 0x123456789ABCDEF0, 1 << 63, 1<<64 - 1}
	for _, x := range numbers {
		a, b, c, w := uint8(x), uint16(x), uint32(x), uint(x)
		fmt.Println(bits.Len8(a), bits.Len16(b), bits.Len32(c), bits.Len64(x), bits.Len(w))
		fmt.Println(bits.OnesCount8(a), bits.OnesCount16(b), bits.OnesCount32(c),
			bits.OnesCount64(x), bits.OnesCount(w))
		fmt.Println(bits.LeadingZeros8(a), bits.LeadingZeros16(b), bits.LeadingZeros32(c), bits.LeadingZeros64(x))
		fmt.Println(bits.TrailingZeros8(a), bits.TrailingZeros16(b), bits.TrailingZeros32(c), bits.TrailingZeros64(x))
		fmt.Println(bits.LeadingZeros(w), bits.TrailingZeros(w), bits.Reverse(w), bits.ReverseBytes(w))
		fmt.Println(bits.Reverse8(a), bits.Reverse16(b), bits.Reverse32(c), bits.Reverse64(x))
		fmt.Println(bits.ReverseBytes16(b), bits.ReverseBytes32(c), bits.ReverseBytes64(x))
		for _, k := range []int{0, 3, -3, 64, -77} {
			fmt.Println(bits.RotateLeft8(a, k), bits.RotateLeft16(b, k), bits.RotateLeft32(c, k),
				bits.RotateLeft64(x, k))
			fmt.Println(bits.RotateLeft(w, k))
		}
		for i, y := range numbers {
			carry := uint64(i & 1)
			fmt.Println(bits.Add64(x, y, carry))
			fmt.Println(bits.Sub64(x, y, carry))
			fmt.Println(bits.Mul64(x, y))
			fmt.Println(bits.Add32(c, uint32(y), uint32(carry)))
			fmt.Println(bits.Sub32(c, uint32(y), uint32(carry)))
			fmt.Println(bits.Mul32(c, uint32(y)))
			fmt.Println(bits.Add(w, uint(y), uint(carry)))
			fmt.Println(bits.Sub(w, uint(y), uint(carry)))
			fmt.Println(bits.Mul(w, uint(y)))
			showPanic(func() { fmt.Println(bits.Div64(x, ^x, y)) })
			showPanic(func() { fmt.Println(bits.Div32(c, ^c, uint32(y))) })
			showPanic(func() { fmt.Println(bits.Div(w, ^w, uint(y))) })
			showPanic(func() { fmt.Println(bits.Rem64(x, 5, y), bits.Rem32(c, 5, uint32(y)), bits.Rem(w, 5, uint(y))) })
		}
	}
}
