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

func (t Time) IsZero() bool        { return !t.isSet }
func (t Time) UTC() Time           { return t }
func (t Time) Equal(u Time) bool   { return t == u }
func (t Time) Before(u Time) bool  { return u.After(t) }
func (t Time) After(u Time) bool   { return t.isSet && (!u.isSet || t.nanoseconds > u.nanoseconds) }
func (t Time) Add(d Duration) Time { return Time{t.UnixNano() + int64(d), true} }
func (t Time) Sub(u Time) Duration { return Duration(t.UnixNano() - u.UnixNano()) }
func (t Time) UnixMicro() int64    { return t.UnixNano() / 1e3 }
func (t Time) UnixMilli() int64    { return t.UnixNano() / 1e6 }
func (t Time) Unix() int64         { return t.UnixNano() / 1e9 }

func (t Time) UnixNano() int64 {
	if !t.isSet {
		panic("time: arithmetic on the zero Time is not in this subset")
	}
	return t.nanoseconds
}

func (t Time) Nanosecond() int { return int(t.nanoseconds % 1e9) }
func (t Time) Second() int     { return int(t.nanoseconds / 1e9 % 60) }
func (t Time) Minute() int     { return int(t.nanoseconds / 60e9 % 60) }
func (t Time) Hour() int       { return int(t.nanoseconds / 3600e9 % 24) }

func (t Time) days() int32 { return int32(t.nanoseconds / 86400e9) }

func (t Time) Weekday() Weekday {
	if !t.isSet {
		return Monday
	}
	return Weekday((t.days() + int32(Thursday)) % 7)
}

// Date counts off one month after another.
func (t Time) Date() (year int, month Month, day int) {
	if !t.isSet {
		return 1, January, 1
	}
	days := t.days()
	for year, month = 1970, January; days >= month.length(year); month = month%12 + 1 {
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
	fraction := inUnits(uint64(t.nanoseconds%1e9), Second)[1:]
	return padded(year, 4) + "-" + padded(int(month), 2) + "-" + padded(day, 2) + " " + t.clockText() + fraction + " +0000 UTC"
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
