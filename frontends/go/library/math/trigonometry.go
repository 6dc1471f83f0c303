package math

import (
	"math/bits"
	"runtime"
)

// Pi/4 in three parts, for the reduction of Cody and Waite. The first two are so short that their multiples are exact. The
// cuts are those of Moshier's Cephes library. Go has the same, so the results agree with Go's also where nearly all digits
// cancel, as in Sin(Pi).
const (
	quarterPiHigh   = 0x1.921FB4p-1
	quarterPiMiddle = 0x1.4442Dp-25
	quarterPiLow    = Pi/4 - quarterPiHigh - quarterPiMiddle
)

// reduce takes a finite angle that is not negative. It gives the number of right angles in it, from 0 to 3, and the rest, which
// is within Pi/4 of 0.
func reduce(x float64) (quadrant int, rest float64) {
	if x >= 1<<29 {
		return reduceLarge(x)
	}
	eighths := (int32(x*(4/Pi)) + 1) &^ 1
	count := float64(eighths)
	return int(eighths >> 1 & 3), x - count*quarterPiHigh - count*quarterPiMiddle - count*quarterPiLow
}

// The bits of 4/Pi. The point lies after the first word.
var fourOverPi = [...]uint64{
	1,
	0x45F306DC9C882A53, 0xF84EAFA3EA69BB81, 0xB6C52B3278872083, 0xFCA2C757BD778AC3, 0x6E48DC74849BA5C0,
	0x0C925DD413A32439, 0xFC3BD63962534E7D, 0xD1046BEA5D768909, 0xD338E04D68BEFC82, 0x7323AC7306A673E9,
	0x3908BF177BF25076, 0x3FF12FFFBC0B301F, 0xDE5E2316B414DA3E, 0xDA6CFD9E4F96136E, 0x9E8C7ECD3CBFD45A,
	0xEA4F758FD7CBE2F6, 0x7A0E73EF14A525D4, 0xD7F6BF623F1ABA10,
}

// wordOfFourOverPi gives the 64 bits that end so many places after the point.
func wordOfFourOverPi(places int) uint64 {
	if places <= 0 {
		return fourOverPi[0] >> -places
	}
	return fourOverPi[places/64]<<(places%64) | fourOverPi[places/64+1]>>(64-places%64)
}

// reduceLarge is the method of Payne and Hanek. Of x * 4/Pi, only three bits before the point matter, and some after it. So the
// significand is multiplied by just the window of 4/Pi that gives those.
func reduceLarge(x float64) (quadrant int, rest float64) {
	biased, significand := runtime.unpack(bitsOf(x))
	places := biased - runtime.bias - runtime.fractionBits + 61
	high, low := bits.Mul64(uint64(significand), wordOfFourOverPi(places+64))
	high += uint64(significand) * wordOfFourOverPi(places)
	// The top two bits count right angles. What follows them, as a signed number, is the way from the nearest.
	quadrant = int((high + 1<<61) >> 62)
	eighths := (fixed(high<<2) >> 12).float(11) + fixed((high&0x3FF)<<52|low>>12).float(-51)
	return quadrant, eighths * (Pi / 4)
}

func squareOf(z float64) fixed { return toFixed(z).times(toFixed(z)) }

// taylor is 1 + y/(n(n+1)) (1 + y/((n+2)(n+3)) (1 + ...)). For y = -z², it is cos z from n = 1, and sin z / z from n = 2. For
// y = z² it gives the hyperbolic functions.
func taylor(y, first fixed) fixed {
	sum := one
	for n := first + 16; n >= first; n -= 2 {
		sum = one + sum.times(y)/(n*(n+1))
	}
	return sum
}

func sineInQuadrant(quadrant int, rest float64) float64 {
	var sine float64
	if quadrant&1 == 0 {
		sine = taylor(-squareOf(rest), 2).scale(rest)
	} else {
		sine = taylor(-squareOf(rest), 1).float(0)
	}
	if quadrant&2 != 0 {
		return -sine
	}
	return sine
}

// withSignOf negates the result of an odd function if its argument was negative.
func withSignOf(x, result float64) float64 {
	return floatOf(bitsOf(result) ^ bitsOf(x)&runtime.signBit)
}

func Sin(x float64) float64 {
	if !isFinite(x) {
		return NaN()
	}
	return withSignOf(x, sineInQuadrant(reduce(Abs(x))))
}

func Cos(x float64) float64 {
	if !isFinite(x) {
		return NaN()
	}
	quadrant, rest := reduce(Abs(x))
	return sineInQuadrant(quadrant+1, rest)
}

func Sincos(x float64) (sin, cos float64) { return Sin(x), Cos(x) }

func Tan(x float64) float64 {
	if !isFinite(x) {
		return NaN()
	}
	quadrant, rest := reduce(Abs(x))
	tangent := taylor(-squareOf(rest), 2).over(taylor(-squareOf(rest), 1)).scale(rest)
	if quadrant&1 != 0 {
		tangent = -1 / tangent
	}
	return withSignOf(x, tangent)
}

// atanRatio is atan(t) / t by Gregory's series, for t within tan(Pi/8) of 0.
func atanRatio(t fixed) fixed { return oddSeries(-t.times(t), 24) }

// A larger tangent is measured from the nearest multiple of Pi/4.
func Atan(x float64) float64 {
	const tanOfEighth = Sqrt2 - 1
	var base, t fixed
	switch size := Abs(x); {
	case IsNaN(x):
		return x
	case size <= tanOfEighth:
		return atanRatio(toFixed(x)).scale(x)
	case size < 1/tanOfEighth:
		base, t = fixedQuarterPi, (toFixed(size/2) - one/2).over(toFixed(size/2)+one/2)
	default:
		fraction, power := Frexp(min(size, 0x1p64))
		base, t = 2*fixedQuarterPi, -((one / 2).over(toFixed(fraction)) >> (power - 1))
	}
	return Copysign((base + t.times(atanRatio(t))).float(0), x)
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
