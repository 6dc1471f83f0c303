package math

import "runtime"

func Frexp(f float64) (frac float64, exp int) {
	if !isOrdinary(f) {
		return f, 0
	}
	biased, significand := runtime.unpack(bitsOf(f))
	const exponentOfHalf = runtime.bias - 1
	frac = floatOf(exponentOfHalf<<runtime.fractionBits | significand&^runtime.leadingOne)
	return Copysign(frac, f), biased - exponentOfHalf
}

func Ldexp(frac float64, exp int) float64 {
	if !isOrdinary(frac) {
		return frac
	}
	const farOut = 2 * runtime.topExponent
	biased, significand := runtime.unpack(bitsOf(frac))
	biased += max(-farOut, min(exp, farOut))
	return floatOf(runtime.round(bitsOf(frac)&runtime.signBit, biased, significand<<runtime.extraBits))
}

func Logb(x float64) float64 {
	switch {
	case x == 0:
		return Inf(-1)
	case !isFinite(x):
		return Abs(x)
	}
	_, power := Frexp(x)
	return float64(power - 1)
}

func Trunc(x float64) float64 {
	power := runtime.exponentOf(bitsOf(x)) - runtime.bias
	if power < 0 {
		return Copysign(0, x)
	}
	return floatOf(bitsOf(x) &^ ((runtime.leadingOne - 1) >> power))
}

func Floor(x float64) float64 {
	whole := Trunc(x)
	if whole > x {
		return whole - 1
	}
	return whole
}

func Ceil(x float64) float64 { return -Floor(-x) }

func Modf(f float64) (whole float64, frac float64) {
	whole = Trunc(f)
	return whole, Copysign(f-whole, f)
}

func Round(x float64) float64 {
	whole, fraction := Modf(x)
	if Abs(fraction) >= 0.5 {
		return whole + Copysign(1, x)
	}
	return whole
}

// Floats from 2^52 on are whole numbers, so adding that much does the rounding.
func RoundToEven(x float64) float64 {
	if !(Abs(x) < 0x1p52) {
		return x
	}
	return Copysign(Abs(x)+0x1p52-0x1p52, x)
}

// Mod is long division of the significands, which keeps only the remainder.
func Mod(x, y float64) float64 {
	if !isFinite(x) || IsNaN(y) || y == 0 {
		return NaN()
	}
	if Abs(x) < Abs(y) {
		return x
	}
	exponent, remainder := runtime.unpack(bitsOf(x))
	lastExponent, divisor := runtime.unpack(bitsOf(y))
	for remainder %= divisor; exponent > lastExponent; {
		step := min(exponent-lastExponent, 10)
		remainder, exponent = remainder<<step%divisor, exponent-step
	}
	return Copysign(Ldexp(float64(remainder), exponent-runtime.bias-runtime.fractionBits), x)
}

// Remainder is x less the nearest multiple of y. Of two that are as near, it takes the even one.
func Remainder(x, y float64) float64 {
	y = Abs(y)
	rest := Mod(Abs(x), y)
	if toNext := y - rest; toNext < rest || toNext == rest && Mod(Abs(x), 2*y) >= y {
		rest = -toNext
	}
	if Signbit(x) {
		return -rest
	}
	return rest
}

// Sqrt takes the upper half of the root by Newton's method, and the lower half by one division (Zimmermann's square
// root).
func Sqrt(x float64) float64 {
	if x < 0 {
		return NaN()
	}
	if !isOrdinary(x) {
		return x
	}
	// Now x is square * 2^power, where the power is even and the square is at least 2^60 and below 2^62.
	biased, square := runtime.unpack(bitsOf(x))
	power := biased - runtime.bias - runtime.fractionBits
	shift := 8 + power&1
	square, power = square<<shift, power-shift

	// The first guess is within 7%, and each step doubles the digits that are right. None falls below the root.
	root := square/(3<<30) + 3<<28
	for step := 0; step < 3; step++ {
		root = (root + square/root) >> 1
	}
	for root*root > square {
		root--
	}
	const lowBits = 24
	root = root<<lowBits + (square-root*root)<<(lowBits-1)/root
	// Both terms overflow, but their difference is small, and so it comes out right.
	rest := square<<(2*lowBits) - root*root
	for ; rest < 0; root-- {
		rest += 2*root - 1
	}
	if rest != 0 {
		root |= 1 // the sticky bit
	}
	const rootBits = 30 + lowBits
	return floatOf(runtime.round(0, runtime.bias+power/2+30, root<<(runtime.fractionBits+runtime.extraBits-rootBits)))
}
