package math

// Ln2 in two parts. The first is so short that its multiples are exact.
const (
	ln2High = 0x1.62E42FEEp-1
	ln2Low  = Ln2 - ln2High
)

// Log follows Sun's fdlibm, and has its coefficients. With x = 2^k (1 + f) and s = f / (2 + f), the logarithm of 1 + f
// is 2s + s R(s²), where R is a polynomial. Here that is rearranged, so that the rounding errors lie in the small
// terms.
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
	f, k := fraction-1, float64(power)
	s := f / (2 + f)
	square := s * s
	fourth := square * square
	r := square*polynomial(fourth, logOddTerms[:]) + fourth*polynomial(fourth, logEvenTerms[:])
	halfSquare := f * f / 2
	return k*ln2High - (halfSquare - (s*(halfSquare+r) + k*ln2Low) - f)
}

var (
	logOddTerms = [...]float64{
		1.479819860511658591e-1, 1.818357216161805012e-1, 2.857142874366239149e-1, 6.666666666666735130e-1,
	}
	logEvenTerms = [...]float64{1.531383769920937332e-1, 2.222219843214978396e-1, 3.999999999940941908e-1}
)

// log1pRatio is ln(1 + f) / f. With s = f / (2 + f), the logarithm is 2s (1 + s²/3 + s⁴/5 + ...).
func log1pRatio(f fixed) fixed {
	ratio := one.over(one + f/2)
	s := f.times(ratio) / 2
	return ratio.times(oddSeries(s.times(s), 12))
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

// The functions below are put together from others, in floating point. Go's are too, and learners see its rounding
// errors: the logarithm of 1000 is 2.9999999999999996.

func Log10(x float64) float64 { return Log(x) * Log10E }

func Log2(x float64) float64 {
	fraction, power := Frexp(x)
	if fraction == 0.5 {
		return float64(power - 1)
	}
	return Log(fraction)*Log2E + float64(power)
}
