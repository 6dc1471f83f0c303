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

// splitExp gives e^x as a factor near 1 and a power of two. The rest of x is small, so it does not matter that x wraps round.
func splitExp(x float64) (factor fixed, power int) {
	power = int(x*Log2E + Copysign(0.5, x))
	return expOfSmall(toFixed(x) - fixed(power)*fixedLn2 - fixed(power)*nextBitsOfLn2>>32), power
}

// Any power beyond this is out of range, whether its base is e or 2.
const farExponent = 1100

func Exp(x float64) float64 {
	if IsNaN(x) {
		return x
	}
	factor, power := splitExp(max(-farExponent, min(x, farExponent)))
	return factor.float(power)
}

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
	if !(Abs(x) < 40) {
		return Exp(x) - 1
	}
	factor, power := splitExp(x)
	if power < 0 {
		return (factor>>-power - one).float(0)
	}
	return (factor - one>>power).float(power)
}

// log1pRatio is ln(1 + f) / f. With s = f / (2 + f), the logarithm is 2s (1 + s²/3 + s⁴/5 + ...).
func log1pRatio(f fixed) fixed {
	ratio := one.over(one + f/2)
	s := f.times(ratio) / 2
	return ratio.times(oddSeries(s.times(s), 12))
}

func Log(x float64) float64 {
	switch {
	case x == 0:
		return Inf(-1)
	case x < 0:
		return NaN()
	case !isFinite(x):
		return x
	}
	fraction, power := Frexp(x)
	if fraction < 1/Sqrt2 {
		fraction, power = 2*fraction, power-1
	}
	f := toFixed(fraction) - one
	if power == 0 {
		return log1pRatio(f).scale(x - 1)
	}
	// The sum is scaled down until it fits.
	shift := 0
	for max(power, -power)>>shift > 1 {
		shift++
	}
	return (fixed(power)*(fixedLn2>>shift) + f.times(log1pRatio(f))>>shift).float(shift)
}

func Log1p(x float64) float64 {
	if Abs(x) < 0.29 {
		return log1pRatio(toFixed(x)).scale(x)
	}
	sum := 1 + x
	if !isOrdinary(sum) {
		return Log(sum)
	}
	return Log(sum) + (x-(sum-1))/sum // the second term makes up for the rounding of the sum
}

// The functions below are put together from others, in floating point. Go's are too, and learners see its rounding errors:
// the logarithm of 1000 is 2.9999999999999996.

func Log10(x float64) float64 { return Log(x) * Log10E }

func Log2(x float64) float64 {
	fraction, power := Frexp(x)
	if fraction == 0.5 {
		return float64(power - 1)
	}
	return Log(fraction)*Log2E + float64(power)
}

// Pow10 puts its result together from two constants.
func Pow10(n int) float64 {
	coarse, fine := max(n, -n)/32, max(n, -n)%32
	switch {
	case n > 308:
		return Inf(1)
	case n < -323:
		return 0
	case n < 0:
		return [...]float64{1, 1e-32, 1e-64, 1e-96, 1e-128, 1e-160, 1e-192, 1e-224, 1e-256, 1e-288, 1e-320}[coarse] / smallPowerOfTen(fine)
	}
	return [...]float64{1, 1e32, 1e64, 1e96, 1e128, 1e160, 1e192, 1e224, 1e256, 1e288}[coarse] * smallPowerOfTen(fine)
}

// The powers up to 1e22 are exact, so one up to 1e44 is rounded only once.
func smallPowerOfTen(n int) float64 {
	if n > 22 {
		return 1e22 * smallPowerOfTen(n-22)
	}
	power := 1.0
	for ; n > 0; n-- {
		power *= 10
	}
	return power
}

func Pow(x, y float64) float64 {
	switch {
	case y == 0 || x == 1 || x == -1 && IsInf(y, 0):
		return 1
	case IsNaN(x) || IsNaN(y) || x < 0 && isFinite(x) && y != Trunc(y):
		return NaN()
	case Signbit(x) && Mod(Abs(y), 2) == 1:
		return -Pow(-x, y)
	case Signbit(x):
		return Pow(-x, y)
	case !isOrdinary(x) || Abs(y) >= 0x1p63:
		if x > 1 == (y > 0) {
			return Inf(1)
		}
		return 0
	case y == 0.5:
		return Sqrt(x)
	case y == -0.5:
		return 1 / Sqrt(x)
	}
	return ordinaryPower(x, y)
}

// ordinaryPower takes the nearest whole power by repeated squaring, and the rest through the logarithm. The powers of two
// are kept apart, so that nothing overflows on the way.
func ordinaryPower(x, y float64) float64 {
	whole, fraction := Modf(Abs(y))
	if fraction > 0.5 {
		whole, fraction = whole+1, fraction-1
	}
	result, power := 1.0, 0
	if fraction != 0 {
		result = Exp(fraction * Log(x))
	}
	square, squarePower := Frexp(x)
	for count := int64(whole); count != 0; count >>= 1 {
		if max(squarePower, -squarePower) > 4*farExponent {
			power = squarePower
			break
		}
		if count&1 != 0 {
			result, power = result*square, power+squarePower
		}
		var carried int
		square, carried = Frexp(square * square)
		squarePower = 2*squarePower + carried
	}
	if y < 0 {
		return Ldexp(1/result, -power)
	}
	return Ldexp(result, power)
}

// Cbrt takes one step of Newton's method from a guess that is nearly right.
func Cbrt(x float64) float64 {
	if !isOrdinary(x) {
		return x
	}
	fraction, power := Frexp(Abs(x))
	third := (power+3*farExponent+2)/3 - farExponent
	cube := Ldexp(fraction, power-3*third)
	root := toFixed(Exp(Log(cube) / 3))
	square := root.times(root)
	root += (toFixed(cube) - square.times(root)).over(square) / 3
	return Copysign(root.float(third), x)
}

func Hypot(p, q float64) float64 {
	if IsInf(p, 0) || IsInf(q, 0) {
		return Inf(1)
	}
	long, short := max(Abs(p), Abs(q)), min(Abs(p), Abs(q))
	if long == 0 {
		return 0
	}
	ratio := short / long
	return long * Sqrt(1+ratio*ratio)
}
