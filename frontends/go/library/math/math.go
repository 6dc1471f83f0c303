// Package math has constants and functions on float64.
//
// The functions in this file, exact.go and fma.go give exact results. The others are to be within one unit in the last
// place of Go's. Being nearly exact is enough for that where Go is too, and those functions work in fixed point
// (fixed.go). Where Go's errors are larger, or another function magnifies them, only the same roundings will do. There
// the order of the operations matters.
package math

import "runtime"

const (
	E       = 2.718281828459045235360287471352662497757247093699959574966967627724
	Pi      = 3.141592653589793238462643383279502884197169399375105820974944592307
	Phi     = 1.618033988749894848204586834365638117720309179805762862135448622705
	Sqrt2   = 1.414213562373095048801688724209698078569671875376948073176679737990
	SqrtE   = 1.648721270700128146848650787814163571653776100710148011575079311640
	SqrtPi  = 1.772453850905516027298167483341145182797549456122387128213807789852
	SqrtPhi = 1.272019649514068964252422461737491491715608041840096248616640382539
	Ln2     = 0.693147180559945309417232121458176568075500134360255254120680009493
	Ln10    = 2.302585092994045684017991454684364207601101488628772976033327900967
	Log2E   = 1 / Ln2
	Log10E  = 1 / Ln10

	MaxFloat32             = 0x1.FFFFFEp127
	MaxFloat64             = 0x1.FFFFFFFFFFFFFp1023
	SmallestNonzeroFloat32 = 0x1p-149
	SmallestNonzeroFloat64 = 0x1p-1074

	MaxInt, MinInt, MaxUint       = 1<<(wordBits-1) - 1, -1 << (wordBits - 1), 1<<wordBits - 1
	MaxInt8, MinInt8, MaxUint8    = 1<<7 - 1, -1 << 7, 1<<8 - 1
	MaxInt16, MinInt16, MaxUint16 = 1<<15 - 1, -1 << 15, 1<<16 - 1
	MaxInt32, MinInt32, MaxUint32 = 1<<31 - 1, -1 << 31, 1<<32 - 1
	MaxInt64, MinInt64, MaxUint64 = 1<<63 - 1, -1 << 63, 1<<64 - 1
)

func Float64bits(f float64) uint64     { return uint64(bitsOf(f)) }
func Float64frombits(b uint64) float64 { return floatOf(int64(b)) }
func Float32bits(f float32) uint32     { return runtime.bitsOfFloat32(f) }
func Float32frombits(b uint32) float32 { return runtime.floatOfBits32(b) }

func bitsOf(x float64) int64     { return runtime.bitsOfFloat(x) }
func floatOf(bits int64) float64 { return runtime.floatOfBits(bits) }

func NaN() float64 { return floatOf(runtime.infinity | runtime.quietBit | 1) }

func Inf(sign int) float64 {
	if sign < 0 {
		return -floatOf(runtime.infinity)
	}
	return floatOf(runtime.infinity)
}

func IsNaN(f float64) bool { return runtime.isNaN(bitsOf(f)) }

func IsInf(f float64, sign int) bool {
	return bitsOf(Abs(f)) == runtime.infinity && (sign == 0 || sign < 0 == Signbit(f))
}

func isFinite(x float64) bool { return runtime.exponentOf(bitsOf(x)) != runtime.topExponent }

// isOrdinary is true of a finite number that is not zero.
func isOrdinary(x float64) bool { return isFinite(x) && bitsOf(x)<<1 != 0 }

func Signbit(x float64) bool { return bitsOf(x) < 0 }

func Abs(x float64) float64 { return floatOf(bitsOf(x) &^ runtime.signBit) }

func Copysign(f, sign float64) float64 { return floatOf(bitsOf(Abs(f)) | bitsOf(sign)&runtime.signBit) }

// Unlike the built-in functions, these let an infinity win over NaN.

func Max(x, y float64) float64 {
	if IsInf(x, 1) || IsInf(y, 1) {
		return Inf(1)
	}
	return max(x, y)
}

func Min(x, y float64) float64 { return -Max(-x, -y) }

func Dim(x, y float64) float64 { return max(x-y, 0) }

// Floats of one sign are in the order of their bits.
func Nextafter(x, y float64) float64 {
	switch {
	case IsNaN(x) || IsNaN(y):
		return NaN()
	case x == y:
		return x
	case x == 0:
		return Copysign(SmallestNonzeroFloat64, y)
	case Abs(y) > Abs(x) && Signbit(x) == Signbit(y):
		return floatOf(bitsOf(x) + 1)
	}
	return floatOf(bitsOf(x) - 1)
}

// polynomial is Horner's rule. The coefficient of the highest power comes first.
func polynomial(x float64, coefficients []float64) float64 {
	sum := coefficients[0]
	for _, coefficient := range coefficients[1:] {
		sum = sum*x + coefficient
	}
	return sum
}
