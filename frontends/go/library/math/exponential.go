package math

// expm1Ratio is (e^r - 1) / r = 1 + r/2 (1 + r/3 (1 + ...)), for r within half of ln 2.
func expm1Ratio(r fixed) fixed {
	sum := one
	for n := fixed(15); n >= 2; n-- {
		sum = one + sum.times(r)/n
	}
	return sum
}

func expOfSmall(r fixed) fixed { return one + r.times(expm1Ratio(r)) }

// splitExp gives e^x as a factor near 1 and a power of two. The rest of x is small, so it does not matter that x wraps
// round.
func splitExp(x float64) (factor fixed, power int) {
	power = int(x*Log2E + Copysign(0.5, x))
	return expOfSmall(toFixed(x) - fixed(power)*fixedLn2 - fixed(power)*nextBitsOfLn2>>32), power
}

// Any power beyond this is out of range, whether its base is e or 2.
const farExponent = 1100

// Exp is Shibata's method ("Efficient evaluation methods of elementary functions suitable for SIMD computation", 2010).
// What is left of x after a multiple of Ln2 is made 16 times smaller, so that a short series gives u = e^r - 1. Each
// step u(u + 2) then doubles r. It rounds as Go does on an x86-64 with FMA, because Pow and Sinh magnify any
// difference.
func Exp(x float64) float64 {
	if IsNaN(x) {
		return x
	}
	x = max(-farExponent, min(x, farExponent))
	power := RoundToEven(x * Log2E)
	r := FMA(-power, ln2Low, x-power*ln2High) / 16
	u := 0.0
	for _, coefficient := range inverseFactorials {
		u = FMA(u, r, coefficient)
	}
	u *= r
	for step := 0; step < 3; step++ {
		u *= u + 2
	}
	return Ldexp(FMA(u, u+2, 1), int(power))
}

var inverseFactorials = [...]float64{1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1}

func Exp2(x float64) float64 {
	if IsNaN(x) {
		return x
	}
	x = max(-farExponent, min(x, farExponent))
	whole := Round(x)
	return expOfSmall(toFixed(x - whole).times(fixedLn2)).float(int(whole))
}

func Expm1(x float64) float64 {
	if Abs(x) < Ln2/2 {
		return expm1Ratio(toFixed(x)).scale(x)
	}
	if IsNaN(x) {
		return x
	}
	factor, power := splitExp(max(-farExponent, min(x, farExponent)))
	if power < 0 {
		return (factor>>-power - one).float(0)
	}
	return (factor - one>>power).float(power)
}
