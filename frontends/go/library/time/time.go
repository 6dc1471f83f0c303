// Package time reads the simulated clock, which starts at the same moment on every run. There are no time zones.
package time

import (
	"runtime"
	"strconv"
)

// Time counts nanoseconds from the start of 1970. It cannot hold Go's zero Time, in the year 1, so that is marked.
type Time struct {
	nanoseconds int64
	isSet       bool
}

const startOfRun = 946684800e9 // 2000-01-01

var (
	elapsed   Duration
	lastTicks int
)

// The machine's count wraps round. It is read right if that happens at most once between two calls.
func Now() Time {
	ticks := runtime.ticks()
	elapsed += Duration(uint(ticks-lastTicks)) * nanosecondsPerTick
	lastTicks = ticks
	return Time{startOfRun + int64(elapsed), true}
}

// A clock that ticks with the instructions is just put forward. A timer, such as the board's, is waited for.
func Sleep(d Duration) {
	if nanosecondsPerTick < Millisecond {
		elapsed += max(d, 0)
	} else {
		for start := Now(); Since(start) < d; {
		}
	}
}

func Since(t Time) Duration { return Now().Sub(t) }
func Until(t Time) Duration { return t.Sub(Now()) }

func (t Time) IsZero() bool       { return !t.isSet }
func (t Time) UTC() Time          { return t }
func (t Time) Equal(u Time) bool  { return t == u }
func (t Time) Before(u Time) bool { return u.After(t) }
func (t Time) After(u Time) bool  { return t.isSet && (!u.isSet || t.nanoseconds > u.nanoseconds) }
func (t Time) UnixMicro() int64   { return t.count(Microsecond) }
func (t Time) UnixMilli() int64   { return t.count(Millisecond) }
func (t Time) Unix() int64        { return t.count(Second) }

func (t Time) Add(d Duration) Time {
	sum := t.UnixNano() + int64(d)
	if sum < t.nanoseconds != (d < 0) {
		panic("time: a Time before 1678 or after 2261 is not in this subset")
	}
	return Time{sum, true}
}

// What would overflow gives the nearest Duration that there is.
func (t Time) Sub(u Time) Duration {
	difference := Duration(t.nanoseconds - u.nanoseconds)
	switch {
	case t.isSet == u.isSet && difference < 0 == t.Before(u):
		return difference
	case t.Before(u):
		return -1 << 63
	}
	return 1<<63 - 1
}

func (t Time) UnixNano() int64 {
	if !t.isSet {
		panic("time: arithmetic on the zero Time is not in this subset")
	}
	return t.nanoseconds
}

// within gives the time since the last whole unit. Unlike a remainder, that is not negative before 1970.
func (t Time) within(unit Duration) Duration { return (Duration(t.nanoseconds)%unit + unit) % unit }

// count gives the whole units since the start of 1970, rounded down.
func (t Time) count(unit Duration) int64 {
	whole := t.UnixNano() / int64(unit)
	if t.nanoseconds%int64(unit) < 0 {
		whole--
	}
	return whole
}

const fullDay = 24 * Hour

func (t Time) Nanosecond() int { return int(t.within(Second)) }
func (t Time) Second() int     { return int(t.within(Minute) / Second) }
func (t Time) Minute() int     { return int(t.within(Hour) / Minute) }
func (t Time) Hour() int       { return int(t.within(fullDay) / Hour) }

func (t Time) Clock() (hour, min, sec int) { return t.Hour(), t.Minute(), t.Second() }

func (t Time) Weekday() Weekday {
	if !t.isSet {
		return Monday
	}
	return (Thursday + Weekday(t.within(7*fullDay)/fullDay)) % 7 // 1970 began on a Thursday
}

// Date counts off one month after another. Before 1970 it starts 400 years earlier, since the calendar repeats then.
func (t Time) Date() (year int, month Month, day int) {
	if !t.isSet {
		return 1, January, 1
	}
	const daysIn400Years = 400*365 + 97
	year, days := 1970, int32(t.count(fullDay))
	if days < 0 {
		year, days = year-400, days+daysIn400Years
	}
	for month = January; days >= month.length(year); month = month%12 + 1 {
		if days -= month.length(year); month == December {
			year++
		}
	}
	return year, month, int(days) + 1
}

func (t Time) Year() int {
	year, _, _ := t.Date()
	return year
}

func (t Time) Month() Month {
	_, month, _ := t.Date()
	return month
}

func (t Time) Day() int {
	_, _, day := t.Date()
	return day
}

func (t Time) String() string {
	year, month, day := t.Date()
	fraction := inUnits(uint64(t.within(Second)), Second)[1:]
	date := padded(year, 4) + "-" + padded(int(month), 2) + "-" + padded(day, 2)
	return date + " " + t.clockText() + fraction + " +0000 UTC"
}

func (t Time) clockText() string {
	return padded(t.Hour(), 2) + ":" + padded(t.Minute(), 2) + ":" + padded(t.Second(), 2)
}

func padded(number, width int) string {
	text := strconv.Itoa(number)
	for len(text) < width {
		text = "0" + text
	}
	return text
}
