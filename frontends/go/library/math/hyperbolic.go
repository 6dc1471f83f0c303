package math

// Near 0 the two powers of e nearly cancel, so there the series are used.

func Cosh(x float64) float64 {
	rising := Exp(Abs(x))
	return (rising + 1/rising) / 2
}

func Sinh(x float64) float64 {
	if Abs(x) <= 0.5 {
		return taylor(squareOf(x), 2).scale(x)
	}
	rising := Exp(Abs(x))
	return Copysign((rising-1/rising)/2, x)
}

func Tanh(x float64) float64 {
	if Abs(x) < 0.625 {
		return taylor(squareOf(x), 2).over(taylor(squareOf(x), 1)).scale(x)
	}
	return Copysign(1-2/(Exp(2*Abs(x))+1), x)
}
