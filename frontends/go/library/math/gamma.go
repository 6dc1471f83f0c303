package math

// The methods and the coefficients are those of Moshier's Cephes library.
var (
	// Their quotient is Gamma(2 + x), for x from 0 to 1.
	gammaNumerator = [...]float64{
		1.60119522476751861407e-4, 1.19135147006586384913e-3, 1.04213797561761569935e-2, 4.76367800457137231464e-2,
		2.07448227648435975150e-1, 4.94214826801497100753e-1, 9.99999999999999996796e-1,
	}
	gammaDenominator = [...]float64{
		-2.31581873324120129819e-5, 5.39605580493303397842e-4, -4.45641913851797240494e-3, 1.18139785222060435552e-2,
		3.58236398605498653373e-2, -2.34591795718243348568e-1, 7.14304917030273074085e-2, 1,
	}
	// The correction to Stirling's formula, as a polynomial in 1/x.
	stirlingTerms = [...]float64{
		7.87311395793093628397e-4, -2.29549961613378126380e-4, -2.68132617805781232825e-3, 3.47222221605458667310e-3,
		8.33333333333482257126e-2, 1,
	}
)

func Gamma(x float64) float64 {
	const stirlingFrom = 33
	switch {
	case IsNaN(x) || x < 0 && x == Trunc(x):
		return NaN()
	case x == 0:
		return 1 / x
	case x > stirlingFrom:
		first, second := stirling(x)
		return first * second
	case x < -stirlingFrom:
		return reflectedGamma(-x)
	}
	// Gamma(x + 1) = x Gamma(x) leads to the range of the approximation.
	factor := 1.0
	for x >= 3 {
		x--
		factor *= x
	}
	for ; x < 2; x++ {
		if Abs(x) < 1e-9 {
			const eulersConstant = 0.57721566490153286061
			return factor / ((1 + eulersConstant*x) * x)
		}
		factor /= x
	}
	return factor * polynomial(x-2, gammaNumerator[:]) / polynomial(x-2, gammaDenominator[:])
}

// stirling gives Gamma(x) as two factors, since their product may overflow where its inverse is still a float.
func stirling(x float64) (first, second float64) {
	if x > 200 {
		return Inf(1), 1
	}
	scale := Sqrt2 * SqrtPi * polynomial(1/x, stirlingTerms[:])
	if x > 143.01608 { // the power would overflow
		root := Pow(x, x/2-0.25)
		return root, scale * (root / Exp(x))
	}
	return Pow(x, x-0.5) / Exp(x), scale
}

// reflectedGamma is Gamma(-x), by Euler's reflection formula.
func reflectedGamma(x float64) float64 {
	first, second := stirling(x)
	sine := x * Sin(Pi*Abs(x-Round(x)))
	size := Pi / (sine * first * second)
	if size == 0 {
		size = Pi / sine / first / second
	}
	if Mod(x, 2) < 1 {
		return -size
	}
	return size
}
