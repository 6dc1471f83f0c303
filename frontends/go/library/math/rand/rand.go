// Package rand gives pseudo-random numbers. The sequence is not Go's, and without a seed it is the same on every run.
package rand

import "math"

type Source interface {
	Int63() int64
	Seed(seed int64)
}

// splitMix is the generator SplitMix64 of Steele, Lea and Flood: a counter, with its bits well mixed.
type splitMix struct{ counter uint64 }

func NewSource(seed int64) Source { return &splitMix{uint64(seed)} }

func (s *splitMix) Seed(seed int64) { s.counter = uint64(seed) }

func (s *splitMix) Int63() int64 {
	s.counter += 0x9E3779B97F4A7C15
	mixed := (s.counter ^ s.counter>>30) * 0xBF58476D1CE4E5B9
	mixed = (mixed ^ mixed>>27) * 0x94D049BB133111EB
	return int64((mixed ^ mixed>>31) >> 1)
}

type Rand struct{ source Source }

func New(src Source) *Rand { return &Rand{src} }

func (r *Rand) Seed(seed int64)  { r.source.Seed(seed) }
func (r *Rand) Int63() int64     { return r.source.Int63() }
func (r *Rand) Int31() int32     { return int32(r.Int63() >> 32) }
func (r *Rand) Int() int         { return int(r.Int63() >> (64 - wordBits)) }
func (r *Rand) Uint32() uint32   { return uint32(r.Int63() >> 31) }
func (r *Rand) Uint64() uint64   { return uint64(r.Uint32())<<32 | uint64(r.Uint32()) }
func (r *Rand) Float64() float64 { return float64(r.Int63()>>10) * 0x1p-53 }
func (r *Rand) Float32() float32 { return float32(r.Int63()>>39) * 0x1p-24 }

func (r *Rand) Intn(n int) int       { return int(r.below(int64(n), "invalid argument to Intn")) }
func (r *Rand) Int31n(n int32) int32 { return int32(r.below(int64(n), "invalid argument to Int31n")) }
func (r *Rand) Int63n(n int64) int64 { return r.below(n, "invalid argument to Int63n") }

// A number from the last, incomplete round of n is drawn again, so that every result is as likely as any other.
func (r *Rand) below(n int64, complaint string) int64 {
	if n <= 0 {
		panic(complaint)
	}
	for {
		drawn := r.Int63()
		if result := drawn % n; drawn-result+(n-1) >= 0 {
			return result
		}
	}
}

// Shuffle is the shuffle of Fisher and Yates.
func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	if n < 0 {
		panic("invalid argument to Shuffle")
	}
	for ; n > 1; n-- {
		swap(n-1, r.Intn(n))
	}
}

func (r *Rand) Perm(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	r.Shuffle(n, func(i, j int) { numbers[i], numbers[j] = numbers[j], numbers[i] })
	return numbers
}

func (r *Rand) ExpFloat64() float64 { return -math.Log((float64(r.Int63()>>11) + 0.5) * 0x1p-52) }

// NormFloat64 is the transform of Box and Muller.
func (r *Rand) NormFloat64() float64 {
	return math.Sqrt(2*r.ExpFloat64()) * math.Cos(2*math.Pi*r.Float64())
}

func (r *Rand) Read(p []byte) (n int, err error) {
	for i := range p {
		p[i] = byte(r.Uint32())
	}
	return len(p), nil
}

var shared = &Rand{&splitMix{1}}

func Seed(seed int64)                    { shared.Seed(seed) }
func Int63() int64                       { return shared.Int63() }
func Int31() int32                       { return shared.Int31() }
func Int() int                           { return shared.Int() }
func Uint32() uint32                     { return shared.Uint32() }
func Uint64() uint64                     { return shared.Uint64() }
func Float64() float64                   { return shared.Float64() }
func Float32() float32                   { return shared.Float32() }
func Intn(n int) int                     { return shared.Intn(n) }
func Int31n(n int32) int32               { return shared.Int31n(n) }
func Int63n(n int64) int64               { return shared.Int63n(n) }
func Shuffle(n int, swap func(i, j int)) { shared.Shuffle(n, swap) }
func Perm(n int) []int                   { return shared.Perm(n) }
func ExpFloat64() float64                { return shared.ExpFloat64() }
func NormFloat64() float64               { return shared.NormFloat64() }
func Read(p []byte) (n int, err error)   { return shared.Read(p) }
