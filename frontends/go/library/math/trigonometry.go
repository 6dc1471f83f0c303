package math

import (
	"math/bits"
	"runtime"
)

// Pi/4 in three parts, for the reduction of Cody and Waite. The first two are so short that their multiples are exact.
// The cuts are those of Moshier's Cephes library. Go has the same, so the results agree with Go's also where nearly all
// digits cancel, as in Sin(Pi).
const (
	quarterPiHigh   = 0x1.921FB4p-1
	quarterPiMiddle = 0x1.4442Dp-25
	quarterPiLow    = Pi/4 - quarterPiHigh - quarterPiMiddle
)

// reduce takes a finite angle that is not negative. It gives the number of right angles in it, from 0 to 3, and the
// rest, which is within Pi/4 of 0.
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

// reduceLarge is the method of Payne and Hanek. Of x * 4/Pi, only three bits before the point matter, and some after
// it. So the significand is multiplied by just the window of 4/Pi that gives those.
func reduceLarge(x float64) (quadrant int, rest float64) {
	biased, significand := runtime.unpack(bitsOf(x))
	places := biased - runtime.bias - runtime.fractionBits + 61
	high, low := bits.Mul64(uint64(significand), wordOfFourOverPi(places+64))
	high += uint64(significand) * wordOfFourOverPi(places)
	// The top three bits count eighths of a turn. What follows them is cut to the bits of a float64.
	eighths := int(high >> 61)
	fraction := high<<3 | low>>61
	zeros := bits.LeadingZeros64(fraction)
	rest = Ldexp(float64((fraction<<zeros|low<<3>>(64-zeros))>>11), -53-zeros)
	return (eighths + 1) >> 1 & 3, (rest - float64(eighths&1)) * (Pi / 4)
}

// These approximations are those of Cephes, for an angle within Pi/4 of 0. Each is a function of its square.
var (
	sineTerms = [...]float64{
		1.58962301576546568060e-10, -2.50507477628578072866e-8, 2.75573136213857245213e-6,
		-1.98412698295895385996e-4, 8.33333333332211858878e-3, -1.66666666666666307295e-1,
	}
	cosineTerms = [...]float64{
		-1.13585365213876817300e-11, 2.08757008419747316778e-9, -2.75573141792967388112e-7,
		2.48015872888517045348e-5, -1.38888888888730564116e-3, 4.16666666666665929218e-2,
	}
	tangentNumerator   = [...]float64{-1.30936939181383777646e4, 1.15351664838587416140e6, -1.79565251976484877988e7}
	tangentDenominator = [...]float64{
		1, 1.36812963470692954678e4, -1.32089234440210967447e6, 2.50083801823357915839e7, -5.38695755929454629881e7,
	}
)

func sineInQuadrant(quadrant int, rest float64) float64 {
	var sine float64
	if square := rest * rest; quadrant&1 == 0 {
		sine = rest + rest*square*polynomial(square, sineTerms[:])
	} else {
		sine = 1 - square/2 + square*square*polynomial(square, cosineTerms[:])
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
	tangent := rest
	if square := rest * rest; square > 1e-14 {
		tangent += rest * (square * polynomial(square, tangentNumerator[:]) / polynomial(square, tangentDenominator[:]))
	}
	if quadrant&1 != 0 {
		tangent = -1 / tangent
	}
	return withSignOf(x, tangent)
}
