// Covers printing and parsing floats of both sizes: every format, on edge values and on random bits.
package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The rounds of random numbers are 3000 divided by this.
const stride = 60

var state uint64 = 1

// random is Marsaglia's xorshift generator.
func random() uint64 {
	state ^= state << 13
	state ^= state >> 7
	state ^= state << 17
	return state
}

func format(x float64, bitSize int, precisions ...int) {
	for _, precision := range precisions {
		for _, letter := range []byte("beEfgGxX") {
			fmt.Print(strconv.FormatFloat(x, letter, precision, bitSize), " ")
		}
		fmt.Println()
	}
	parse(strconv.FormatFloat(x, 'g', -1, bitSize))
}

func parse(text string) {
	wide, err := strconv.ParseFloat(text, 64)
	narrow, narrowErr := strconv.ParseFloat(text, 32)
	fmt.Printf("%.40s: %b %v %b %v\n", text, wide, err, narrow, narrowErr)
}

func main() {
	for _, x := range []float64{
		0, math.Copysign(0, -1), 1, 0.5, 1.5, 2.5, 0.05, 0.95, 9.995, 0.1, 1.0 / 3, 100, 123456, 1e5, 1e6, 1e21, 1e23,
		1e-4, 9.9999e-5, 1 << 53, 1 << 24, 0x1p-44, 0x1p-126, 0x1p-149, math.MaxFloat32, math.Inf(1), math.Inf(-1),
		math.NaN(),
	} {
		format(x, 64, -1, 0, 1, 2, 7, 20)
		format(x, 32, -1, 0, 3)
	}
	for _, x := range []float64{math.MaxFloat64, math.SmallestNonzeroFloat64, 0x1p-1022, 0x1p-1022 - 0x1p-1074} {
		format(x, 64, -1, 3)
	}
	fmt.Println(strconv.FormatFloat(-1, 'z', 1, 64), string(strconv.AppendFloat([]byte("x="), 2, 'f', 1, 64)))
	for _, text := range []string{
		"", ".", "-", "1.", ".5", "+1e+2", "1e", "1e+", "e1", "1.2.3", "1 ", "1f", "-0", "0e99999", "1e99999",
		"-1e-99999", "inf", "-Infinity", "+INF", "infin", "NaN", "+nan", "-nan", "0x1p4", "0x1.8", "0X.8P-1", "0xp1",
		"0x1e1", "0x1p1024", "0b1", "1_0", "0x_1p0", "0x1_0p0_1", "1_.0", "1e1_0", "1e_1", "1.7976931348623158e308",
		"1.7976931348623159e308", "4.9e-324", "2.4703282292062327e-324", "2.4703282292062328e-324",
		"2.2250738585072011e-308", "9007199254740993", "3.4028235e38", "3.4028236e38", "7e-46", "7.1e-46",
		"1.00000005960464477539062500001", "1.000000059604644775390625", "0x1p-1075", "0x1.00000000000008p0",
		"9007199254740993." + strings.Repeat("0", 900) + "1", "0." + strings.Repeat("0", 400) + "1e400",
	} {
		parse(text)
	}
	for round := 0; round < 3000/stride; round++ {
		format(math.Float64frombits(random()), 64, -1)
		format(float64(math.Float32frombits(uint32(random()))), 32, -1, int(random()%12))
		format(float64(random()%100000)/1000, 64, -1, int(random()%18))
		format(math.Ldexp(1, int(random()%250)-125), 32<<(round%2), -1)
		parse(fmt.Sprint(random()>>(random()%64), "e", int(random()%120)-70))
	}
}
