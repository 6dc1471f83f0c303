package math

// Near 0 the two powers of e nearly cancel, so there a quotient of polynomials in x² is used. That for Sinh is number
// 2029 of Hart's "Computer Approximations", and that for Tanh is from Moshier's Cephes library.
var (
	sinhNumerator = [...]float64{
		-26.30563213397497063, -2894.211355989563807, -89912.72022039509355, -630767.3640497716991,
	}
	sinhDenominator = [...]float64{1, -173.6789535582336995, 15215.17378790019071, -630767.3640497716991}
	tanhNumerator   = [...]float64{-0.964399179425052238628, -99.2877231001918586564, -1614.68768441708447952}
	tanhDenominator = [...]float64{1, 112.811678491632931402, 2235.48839060100448583, 4844.06305325125486048}
)

func Cosh(x float64) float64 {
	rising := Exp(Abs(x))
	return (rising + 1/rising) / 2
}

func Sinh(x float64) float64 {
	if Abs(x) <= 0.5 {
		return x * polynomial(x*x, sinhNumerator[:]) / polynomial(x*x, sinhDenominator[:])
	}
	rising := Exp(Abs(x))
	return Copysign((rising-1/rising)/2, x)
}

func Tanh(x float64) float64 {
	if square := x * x; Abs(x) < 0.625 {
		return Copysign(x+x*square*polynomial(square, tanhNumerator[:])/polynomial(square, tanhDenominator[:]), x)
	}
	return Copysign(1-2/(Exp(2*Abs(x))+1), x)
}

// The inverses are logarithms. As in fdlibm, each range has the form of the identity in which nothing cancels.

// From here on, adding 1 to the square changes nothing.
const hugeArgument = 1 << 28

func Asinh(x float64) float64 {
	size := Abs(x)
	root := Sqrt(size*size + 1)
	switch {
	case size > hugeArgument:
		return Copysign(Log(size)+Ln2, x)
	case size > 2:
		return Copysign(Log(2*size+1/(root+size)), x)
	}
	return Copysign(Log1p(size+size*size/(1+root)), x)
}

func Acosh(x float64) float64 {
	switch {
	case x < 1:
		return NaN()
	case x >= hugeArgument:
		return Log(x) + Ln2
	case x > 2:
		return Log(2*x - 1/(x+Sqrt(x*x-1)))
	}
	excess := x - 1
	return Log1p(excess + Sqrt(2*excess+excess*excess))
}

func Atanh(x float64) float64 {
	size := Abs(x)
	switch {
	case size > 1:
		return NaN()
	case size < 0.5:
		return Copysign(Log1p(2*size+2*size*size/(1-size))/2, x)
	}
	return Copysign(Log1p(2*size/(1-size))/2, x)
}
