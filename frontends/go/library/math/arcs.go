package math

// The approximation is that of Moshier's Cephes library, for a tangent within 0.66 of 0.
var (
	arcNumerator = [...]float64{
		-8.750608600031904122785e-1, -1.615753718733365076637e1, -7.500855792314704667340e1,
		-1.228866684490136173410e2, -6.485021904942025371773e1,
	}
	arcDenominator = [...]float64{
		1, 2.485846490142306297962e1, 1.650270098316988542046e2, 4.328810604912902668951e2,
		4.853903996359136964868e2, 1.945506571482613964425e2,
	}
)

func smallArc(t float64) float64 {
	square := t * t
	return t + t*(square*polynomial(square, arcNumerator[:])/polynomial(square, arcDenominator[:]))
}

// A larger tangent is measured from Pi/4 or from Pi/2.
func Atan(x float64) float64 {
	const lostOfHalfPi = 6.123233995736765886130e-17 // when it is rounded to a float64
	switch size := Abs(x); {
	case size > Sqrt2+1:
		return Copysign(Pi/2-smallArc(1/size)+lostOfHalfPi, x)
	case size > 0.66:
		return Copysign(Pi/4+smallArc((size-1)/(size+1))+lostOfHalfPi/2, x)
	}
	return Copysign(smallArc(Abs(x)), x)
}

func Atan2(y, x float64) float64 {
	var angle float64 // from the nearer half of the x axis
	switch {
	case IsInf(x, 0) && IsInf(y, 0):
		angle = Pi / 4
	case y != 0 || IsNaN(x):
		angle = Atan(Abs(y / x))
	}
	if Signbit(x) && (x != 0 || y == 0) {
		angle = Pi - angle
	}
	return Copysign(angle, y)
}

// The tangent of the smaller of the triangle's two angles is the more exact.
func Asin(x float64) float64 {
	sine, cosine := Abs(x), Sqrt(1-x*x)
	if sine > 0.7 {
		return Copysign(Pi/2-Atan(cosine/sine), x)
	}
	return Atan(x / cosine)
}

func Acos(x float64) float64 { return Pi/2 - Asin(x) }
