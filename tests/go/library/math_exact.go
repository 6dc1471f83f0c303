// Covers the functions of math whose results are exact, and the special cases of the others: NaN, infinities and zeros.
package main

import (
	"fmt"
	"math"
)

var edges = []float64{
	0, math.Copysign(0, -1), 1, -1, 0.5, -0.5, 2, -2, 3, -3, 1.5, -2.5, 0.49999999999999994, 0.1, 1<<52 - 0.5,
	1<<53 - 1, 1e300, -1e300, math.MaxFloat64, 0x1p-1022, 5e-324, -5e-324, math.Inf(1), math.Inf(-1), math.NaN(),
}

var exact = []func(float64) float64{
	math.Abs, math.Floor, math.Ceil, math.Trunc, math.Round, math.RoundToEven, math.Sqrt, math.Logb,
}

var exactOfTwo = []func(x, y float64) float64{
	math.Mod, math.Remainder, math.Max, math.Min, math.Dim, math.Copysign, math.Nextafter, math.Hypot,
}

var rounded = []func(float64) float64{
	math.Exp, math.Exp2, math.Expm1, math.Log, math.Log2, math.Log10, math.Log1p, math.Cbrt, math.Sin, math.Cos,
	math.Tan, math.Asin, math.Acos, math.Atan, math.Sinh, math.Cosh, math.Tanh, math.Asinh, math.Acosh, math.Atanh,
	math.Gamma,
}

// Go errs on extreme numbers: Log on one that is subnormal, and Atan2 on two whose quotient underflows.
func tamed(x float64) float64 {
	if x != 0 && math.Abs(x) < 1e-9 {
		return math.Copysign(1e-9, x)
	}
	return x
}

func main() {
	for _, x := range edges {
		fmt.Printf("%b:", x)
		for _, f := range exact {
			fmt.Printf(" %b", f(x))
		}
		whole, fraction := math.Modf(x)
		significand, power := math.Frexp(x)
		fmt.Printf(" %b %b %b %d\n", whole, fraction, significand, power)
		fmt.Println(math.IsNaN(x), math.IsInf(x, 1), math.IsInf(x, -1), math.IsInf(x, 0), math.Signbit(x))
		for _, power := range []int{1, -1, 1023, -1074, -1075, 2100, -30000} {
			fmt.Printf("%b ", math.Ldexp(x, power))
		}
		fmt.Println()
		// The last bit may differ from Go's, so only the first few digits are shown.
		for _, f := range rounded {
			fmt.Printf("%.4x ", f(tamed(x)))
		}
		fmt.Println()
		for _, y := range edges {
			for _, f := range exactOfTwo {
				fmt.Printf("%b ", f(x, y))
			}
			fmt.Printf("%b %b %b ", math.FMA(x, y, -x*y), math.FMA(x, y, 1), math.FMA(x, 0.1, y))
			fmt.Printf("%.4x %.4x\n", math.Pow(tamed(x), y), math.Atan2(tamed(x), tamed(y)))
		}
	}
	for n := -330; n <= 310; n++ {
		fmt.Printf("%b\n", math.Pow10(n))
	}
	for n := 1.0; n <= 20; n++ {
		fmt.Println(math.Sqrt(n), math.Cbrt(n*n*n), math.Pow(n, 13), math.Pow(n, -2), math.Log2(math.Exp2(n)))
	}
	fmt.Println(math.Float64bits(math.NaN()), math.Float64frombits(1<<62), math.Float32bits(1), math.Float32frombits(1))
	fmt.Println(math.E, math.Pi, math.Phi, math.Sqrt2, math.SqrtE, math.SqrtPi, math.SqrtPhi, math.Ln2, math.Log10E)
	fmt.Println(math.MaxFloat32, math.SmallestNonzeroFloat32, math.MaxInt, math.MinInt,
		uint(math.MaxUint), math.MinInt16)
}
