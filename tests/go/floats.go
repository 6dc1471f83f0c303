// Floating point, bit for bit: every pair of edge values, and a million random pairs. Under Go the host's processor does the
// work. A line with a digest stands for many results.
package main

import (
	"fmt"
	"math"
	"strconv"
)

var digest, state uint64 = 0, 88172645463325252

func random() uint64 {
	state ^= state << 13
	state ^= state >> 7
	state ^= state << 17
	return state
}

func note(bits uint64) { digest = (digest^bits)*0x100000001B3 + digest>>32 }

// Processors differ in which NaN they give.
func noteFloat(x float64) {
	if x != x {
		x = 0.5
	}
	note(math.Float64bits(x))
}

func tryPair(x, y float64) {
	noteFloat(x + y)
	noteFloat(x - y)
	noteFloat(x * y)
	noteFloat(x / y)
	for _, truth := range [...]bool{x < y, x <= y, x == y} {
		if digest *= 3; truth {
			digest++
		}
	}
}

func tryConversions(x, y float64) {
	a, b := float32(x), float32(y)
	for _, result := range [...]float32{a, a + b, a - b, a * b, a / b} {
		noteFloat(float64(result))
	}
	noteFloat(math.Sqrt(x))
	if math.Abs(x) < 0x1p63 {
		note(uint64(int64(x)))
	}
	if x >= 0 && x < 0x1p64 {
		note(uint64(x))
	}
	whole := math.Float64bits(x) >> (math.Float64bits(y) % 64)
	for _, result := range [...]float64{float64(whole), float64(-int64(whole)), float64(float32(whole)), float64(float32(-int64(whole)))} {
		noteFloat(result)
	}
}

func tryText(x float64) {
	for _, size := range [...]int{32, 64} {
		text := strconv.FormatFloat(x, 'g', -1, size)
		back, _ := strconv.ParseFloat(text, size)
		if x == x && back != x && (size == 64 || back != float64(float32(x))) {
			fmt.Println(text, "is read back as", back)
		}
		for _, character := range text {
			note(uint64(character))
		}
	}
}

// Long runs of equal bits make ties and carries, and close exponents make cancellation.
func randomFloat(near float64) float64 {
	bits, way := random(), random()
	switch way % 4 {
	case 0:
		bits &^= 1<<(way>>8%53) - 1
	case 1:
		bits |= 1<<(way>>8%53) - 1
	}
	if way>>16%4 != 0 {
		const exponentMask = 0x7FF << 52
		bits = bits&^exponentMask | (math.Float64bits(near)+(way>>24%120-60)<<52)&exponentMask
	}
	return math.Float64frombits(bits)
}

func main() {
	var edges []float64
	for _, exponent := range []uint64{0, 1, 2, 52, 53, 511, 873, 874, 896, 897, 970, 1022, 1023, 1024, 1075, 1076, 1086, 1150, 1151, 1535, 2045, 2046, 2047} {
		for _, fraction := range []uint64{0, 1, 3, 1 << 28, 3 << 28, 1 << 51, 1<<52 - 2, 1<<52 - 1} {
			edges = append(edges, math.Float64frombits(exponent<<52|fraction), math.Float64frombits(1<<63|exponent<<52|fraction))
		}
	}
	for _, x := range edges {
		for _, y := range edges {
			tryPair(x, y)
		}
		tryConversions(x, 3)
		tryText(x)
		fmt.Println(x, digest)
	}
	for count := 1; count <= 1000000; count++ {
		x := randomFloat(1)
		y := randomFloat(x)
		if tryPair(x, y); count%8 == 0 {
			tryConversions(x, y)
		}
		if count%500 == 0 {
			tryText(x)
		}
		if count%10000 == 0 {
			fmt.Println(count, digest)
		}
	}
}
