package time

import "strconv"

// Duration counts nanoseconds.
type Duration int64

const (
	Nanosecond  Duration = 1
	Microsecond Duration = 1e3
	Millisecond Duration = 1e6
	Second      Duration = 1e9
	Minute               = 60 * Second
	Hour                 = 60 * Minute
)

func (d Duration) Nanoseconds() int64  { return int64(d) }
func (d Duration) Microseconds() int64 { return int64(d / Microsecond) }
func (d Duration) Milliseconds() int64 { return int64(d / Millisecond) }
func (d Duration) Seconds() float64    { return d.in(Second) }
func (d Duration) Minutes() float64    { return d.in(Minute) }
func (d Duration) Hours() float64      { return d.in(Hour) }

// The whole units are taken apart, since a float64 cannot hold every int64.
func (d Duration) in(unit Duration) float64 { return float64(d/unit) + float64(d%unit)/float64(unit) }

// Abs gives the largest Duration for the most negative one.
func (d Duration) Abs() Duration { return max(d, -d, ^d) }

func (d Duration) Truncate(m Duration) Duration {
	if m <= 0 {
		return d
	}
	return d - d%m
}

// Round takes a half away from zero. What would overflow gives the nearest Duration that there is.
func (d Duration) Round(m Duration) Duration {
	const largest = 1<<63 - 1
	inner := d.Truncate(m)
	switch rest := (d - inner).Abs(); {
	case m <= 0 || rest < m-rest:
		return inner
	case d < 0:
		return max(inner, -largest-1+m) - m
	}
	return min(inner, largest-m) + m
}

// String gives such as 1h2m0.5s, or below a second such as 1.5ms.
func (d Duration) String() string {
	size, text := uint64(d), ""
	if d < 0 {
		size, text = -size, "-"
	}
	switch {
	case size == 0:
		return "0s"
	case size < uint64(Microsecond):
		return text + inUnits(size, Nanosecond) + "ns"
	case size < uint64(Millisecond):
		return text + inUnits(size, Microsecond) + "µs"
	case size < uint64(Second):
		return text + inUnits(size, Millisecond) + "ms"
	}
	minutes := size / uint64(Minute)
	if minutes >= 60 {
		text += strconv.FormatUint(minutes/60, 10) + "h"
	}
	if minutes > 0 {
		text += strconv.FormatUint(minutes%60, 10) + "m"
	}
	return text + inUnits(size%uint64(Minute), Second) + "s"
}

// inUnits gives as many decimals as it takes. The unit is a power of ten.
func inUnits(nanoseconds uint64, unit Duration) string {
	text := strconv.FormatUint(nanoseconds/uint64(unit), 10)
	rest := Duration(nanoseconds % uint64(unit))
	if rest != 0 {
		text += "."
	}
	for ; rest != 0; rest %= unit {
		unit /= 10
		text += string(rune('0' + rest/unit))
	}
	return text
}
