package math

// Pow10 puts its result together from two constants.
func Pow10(n int) float64 {
	coarse, fine := max(n, -n)/32, max(n, -n)%32
	switch {
	case n > 308:
		return Inf(1)
	case n < -323:
		return 0
	case n < 0:
		steps := [...]float64{1, 1e-32, 1e-64, 1e-96, 1e-128, 1e-160, 1e-192, 1e-224, 1e-256, 1e-288, 1e-320}
		return steps[coarse] / smallPowerOfTen(fine)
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

// ordinaryPower takes the nearest whole power by repeated squaring, and the rest through the logarithm. The powers of
// two are kept apart, so that nothing overflows on the way.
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
