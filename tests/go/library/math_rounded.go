// Covers the functions of math that round, to every bit where we round as Go does on an x86-64 with FMA. Go differs
// from one processor to another in the last bits of Exp, so whatever rests on that shows fewer digits.
package main

import (
	"fmt"
	"math"
)

func main() {
	for degrees := -30.0; degrees <= 390; degrees += 7.5 {
		angle := degrees * math.Pi / 180
		sine, cosine := math.Sincos(angle)
		fmt.Println(sine, cosine, math.Tan(angle), math.Asin(sine), math.Acos(cosine), math.Atan2(sine, cosine))
	}
	for x := 1e-12; x < 1e300; x = x * math.Max(7, x) {
		fmt.Println(math.Sin(x), math.Cos(x), math.Tan(x), math.Atan(x), math.Log(x), math.Log2(x), math.Log10(x))
	}
	for n := 0; n <= 22; n++ {
		fmt.Println(math.Log10(math.Pow10(n)), math.Pow(1.05, float64(n)), math.Gamma(float64(n)/2))
	}
	for x := -6.0; x < 180; x += 0.375 + math.Abs(x)/8 {
		fmt.Printf("%.9e %.9e %.9e %.9e ", math.Exp(x), math.Exp2(x), math.Expm1(x), math.Pow(10, x))
		fmt.Printf("%.9e %.9e %.9e %.9e ", math.Sinh(x), math.Cosh(x), math.Tanh(x), math.Gamma(-x))
		fmt.Printf("%.9e %.9e %.9e %.9e\n", math.Asinh(x), math.Acosh(x), math.Atanh(x/7), math.Log1p(x))
	}
}
