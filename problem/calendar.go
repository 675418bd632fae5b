package problem

// A calendar ties the ticks of an instance to dates. Ticks count only the time in which the shop is
// open, so work that meets closing time pauses and goes on afterwards, and no solver needs to know.
// The map from dates to working time never decreases, so a job ends by its due date in ticks exactly
// if it does so in the calendar. It is flat while the shop is closed, so a tick on a boundary stands
// for two dates: closing time for what ends there, and opening time for what starts there.

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"sort"
	"strings"
	"time"
)

// Calendar says which date each tick of an instance stands for. Its times are those of the clock on
// the shop's wall, held in time.UTC; it knows no time zones and no daylight saving.
type Calendar struct {
	Start    time.Time     // tick 0, in whole seconds
	Tick     time.Duration // the length of a tick
	Week     [7][]Shift    // by time.Weekday, in order and apart; a week without shifts is always open
	Holidays []time.Time   // the midnights that begin closed days, in order
}

// Shift is a part of a day in which the shop is open, in whole seconds from midnight.
type Shift struct{ From, To time.Duration }

const (
	secondsPerDay = 24 * 60 * 60
	// Dates are clamped to the years 1 to 9999, which every spreadsheet and format can spell.
	firstSecond = -62135596800 // since 1970; a Monday at midnight
	lastSecond  = 253402300799
)

// Pauses reports whether the shop is ever closed, so that ticks are working time.
func (c *Calendar) Pauses() bool { return c.hasShifts() || len(c.Holidays) > 0 }

// TimeKind names the time that ticks, and so the objective, are counted in.
func (c *Calendar) TimeKind() string {
	if c.Pauses() {
		return "working time"
	}
	return "calendar time"
}

// StartOf returns the date at which work that starts at a tick begins: after any pause there.
func (c *Calendar) StartOf(ticks int64) time.Time {
	seconds, rest := c.length(ticks)
	return c.reach(seconds + 1).Add(rest - time.Second)
}

// EndOf returns the date at which work that ends at a tick is done: before any pause there.
func (c *Calendar) EndOf(ticks int64) time.Time {
	if seconds, rest := c.length(ticks); rest == 0 {
		return c.reach(seconds)
	}
	return c.StartOf(ticks)
}

// Ticks returns the working time from Start to a date, rounded down, and whether nothing was lost.
// It is negative for a date before Start.
func (c *Calendar) Ticks(date time.Time) (ticks int64, exact bool) {
	elapsed := c.Elapsed(date)
	ticks, rest := int64(elapsed/c.Tick), elapsed%c.Tick
	if rest < 0 {
		ticks--
	}
	return ticks, rest == 0
}

// Elapsed returns the working time from Start to a date, up to the 292 years that a Duration holds.
func (c *Calendar) Elapsed(date time.Time) time.Duration {
	const longest = int64(1<<63-1)/int64(time.Second) - 1
	open := c.openBefore(date.Unix())
	elapsed := time.Duration(max(-longest, min(longest, open-c.openBefore(c.Start.Unix())))) * time.Second
	if date.Nanosecond() > 0 && c.openBefore(date.Unix()+1) > open {
		elapsed += time.Duration(date.Nanosecond())
	}
	return elapsed
}

// length splits a number of ticks into whole seconds and the rest. Negative ticks count as 0.
func (c *Calendar) length(ticks int64) (seconds int64, rest time.Duration) {
	high, low := bits.Mul64(uint64(max(ticks, 0)), uint64(c.Tick))
	if high >= uint64(time.Second)/4 {
		return lastSecond - firstSecond, 0
	}
	whole, nanoseconds := bits.Div64(high, low, uint64(time.Second))
	return int64(whole), time.Duration(nanoseconds)
}

// reach returns the first date, from Start on, by which the shop has been open for so many seconds.
func (c *Calendar) reach(seconds int64) time.Time {
	start := c.Start.Unix()
	goal := c.openBefore(start) + seconds
	days := sort.Search(int((lastSecond-start)/secondsPerDay), func(day int) bool {
		return c.openBefore(start+int64(day+1)*secondsPerDay) >= goal
	})
	start += int64(days) * secondsPerDay
	second := sort.Search(secondsPerDay, func(second int) bool { return c.openBefore(start+int64(second)) >= goal })
	return time.Unix(min(start+int64(second), lastSecond), 0).UTC()
}

// openBefore counts the seconds in which the shop is open from the year 1 to a time in Unix seconds.
func (c *Calendar) openBefore(unix int64) int64 {
	open := c.shiftsBefore(unix)
	for _, holiday := range c.Holidays {
		midnight := holiday.Unix()
		if midnight >= unix {
			break
		}
		open -= c.openOn(holiday.Weekday(), unix-midnight)
	}
	return open
}

// shiftsBefore is openBefore without the holidays.
func (c *Calendar) shiftsBefore(unix int64) (open int64) {
	weeks, rest := (unix-firstSecond)/(7*secondsPerDay), (unix-firstSecond)%(7*secondsPerDay)
	for day := range int64(7) {
		weekday := time.Weekday((day + 1) % 7)
		open += weeks*c.openOn(weekday, secondsPerDay) + c.openOn(weekday, rest-day*secondsPerDay)
	}
	return open
}

// openOn counts the open seconds among the first so many of a weekday.
func (c *Calendar) openOn(day time.Weekday, seconds int64) (open int64) {
	if len(c.Week[day]) == 0 && !c.hasShifts() {
		return max(0, min(seconds, secondsPerDay))
	}
	for _, shift := range c.Week[day] {
		open += max(0, min(seconds, int64(shift.To/time.Second))-int64(shift.From/time.Second))
	}
	return open
}

func (c *Calendar) hasShifts() bool {
	return slices.ContainsFunc(c.Week[:], func(shifts []Shift) bool { return len(shifts) > 0 })
}

// Hours writes the working hours as --working-hours takes them, or "" if the shop is always open.
func (c *Calendar) Hours() string {
	var parts []string
	week := append(slices.Clone(c.Week[time.Monday:]), c.Week[time.Sunday])
	name := func(day int) string { return time.Weekday((day + 1) % 7).String()[:3] }
	for first, last := 0, 0; first < len(week); first = last + 1 {
		for last = first; last+1 < len(week) && slices.Equal(week[last+1], week[first]); {
			last++
		}
		text := name(first)
		if last > first {
			text += "-" + name(last)
		}
		for _, shift := range week[first] {
			text += " " + clockText(shift.From) + "-" + clockText(shift.To)
		}
		if len(week[first]) > 0 {
			parts = append(parts, text)
		}
	}
	if len(c.Holidays) > 0 {
		text := "closed"
		for _, holiday := range c.Holidays {
			text += " " + holiday.Format(time.DateOnly)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

func clockText(sinceMidnight time.Duration) string {
	seconds := int(sinceMidnight / time.Second)
	text := fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	if seconds%60 != 0 {
		text += fmt.Sprintf(":%02d", seconds%60)
	}
	return text
}

// FormatDate writes a date as "2027-03-01 08:00", with seconds only if there are any.
func FormatDate(date time.Time) string {
	if date.Second() == 0 && date.Nanosecond() == 0 {
		return date.Format("2006-01-02 15:04")
	}
	return date.Format("2006-01-02 15:04:05.999999999")
}

// Validate reports the first reason why the calendar is not well formed, or nil. A nil one is valid.
func (c *Calendar) Validate() error {
	switch {
	case c == nil:
		return nil
	case c.Tick <= 0:
		return errors.New("the calendar needs the length of a tick")
	case c.Start.Location() != time.UTC || c.Start.Nanosecond() != 0 || c.Start.Unix() < firstSecond || c.Start.Unix() > lastSecond:
		return errors.New("the calendar's start must be a whole second of the years 1 to 9999, in time.UTC")
	}
	for day, shifts := range c.Week {
		var end time.Duration
		for _, shift := range shifts {
			if shift.From < end || shift.To <= shift.From || shift.To > 24*time.Hour || shift.From%time.Second != 0 || shift.To%time.Second != 0 {
				return fmt.Errorf("the shifts of %s must be in order, apart, within the day and in whole seconds", time.Weekday(day))
			}
			end = shift.To
		}
	}
	for i, holiday := range c.Holidays {
		if holiday.Location() != time.UTC || !holiday.Equal(holiday.Truncate(24*time.Hour)) || i > 0 && !holiday.After(c.Holidays[i-1]) {
			return errors.New("the holidays must be midnights in time.UTC, in order")
		}
	}
	return nil
}
