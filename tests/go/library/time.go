// Covers time.Duration, the names of months and days, and what holds of any clock.
package main

import (
	"fmt"
	"math"
	"time"
)

func main() {
	for _, d := range []time.Duration{
		0, 1, -1, 999, 1000, 1500, 1234567, -2500 * time.Microsecond, time.Second - 1, time.Second, 90 * time.Second,
		time.Hour, time.Hour + 1, -100*time.Hour - 30*time.Minute, math.MaxInt64, math.MinInt64,
	} {
		fmt.Println(d, d.Abs(), d.Nanoseconds(), d.Microseconds(), d.Milliseconds(), d.Seconds(),
			d.Minutes(), d.Hours())
		for _, unit := range []time.Duration{-1, 0, 1, 7, time.Millisecond, time.Minute, time.Hour, math.MaxInt64} {
			fmt.Print(d.Round(unit), d.Truncate(unit), " ")
		}
		fmt.Printf("%d %8v %q\n", d, d, d)
	}
	for number := -1; number <= 13; number++ {
		fmt.Println(time.Month(number), time.Weekday(number))
	}
	start := time.Now()
	time.Sleep(2 * time.Millisecond)
	later := start.Add(time.Hour)
	fmt.Println(time.Since(start) >= 2*time.Millisecond, later.Sub(start), time.Until(later) < time.Hour)
	fmt.Println(later.After(start), later.Before(start), start.Equal(later.Add(-time.Hour)), start.IsZero())
	var zero time.Time
	fmt.Println(zero, zero.IsZero(), zero.Before(start), zero.Year(), zero.Weekday(), start.Sub(zero), zero.Sub(start))

	// The clocks differ, so the dates are reached from the start of 1970.
	epoch := start.Add(-time.Duration(start.UnixNano())).UTC()
	for _, hours := range []time.Duration{0, 1415, 18983, 264383, 1140983, -1, -25, -500000} {
		moment := epoch.Add(hours*time.Hour + 61500*time.Millisecond)
		fmt.Println(moment, moment.Weekday(), moment.Unix(), moment.UnixMilli(), moment.Month(), moment.Nanosecond())
	}
}
