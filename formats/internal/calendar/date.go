// Package calendar reads dates, times of day and working hours as people write them. All times are
// those of the clock on the wall, held in time.UTC.
package calendar

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// Order says which of the two small numbers of a date such as 03/04/2027 is the day.
type Order string

// The orders, by the names that --date-order takes. With none, such a date is ambiguous.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// Validate reports an order that is neither known nor "".
func (o Order) Validate() error {
	if o != "" && o != DayFirst && o != MonthFirst {
		return fmt.Errorf("unknown order of dates %s; choose dmy or mdy", input.Quote(string(o)))
	}
	return nil
}

// The errors of ParseDate wrap these, unless the text is a date that does not exist.
var (
	ErrNoDate    = errors.New("is not a date such as 2027-03-04 or 2027-03-04 16:30")
	ErrAmbiguous = errors.New("may have the day or the month first; give --date-order dmy or mdy, or write it as year-month-day")
)

// Date is a day, a time of day, or both.
type Date struct {
	Day      time.Time // its midnight
	Clock    time.Duration
	HasDay   bool
	HasClock bool
	Zone     string // as written, such as "+0100"; it is not applied
}

// Time returns the date's instant, which is the beginning of a day that has no time.
func (d Date) Time() time.Time { return d.Day.Add(d.Clock) }

var (
	endsInClock = regexp.MustCompile(`^(.*?)(?:^|t|,? at |,? +)(\d\d?(?::\d\d){1,2}(?:[.,]\d{1,9})?(?: ?[ap]\.?m\.?| ?uhr)?|\d\d?(?:\.\d\d)? ?[ap]\.?m\.?) ?(z|utc|[+-]\d\d(?::?\d\d)?)?$`)
	clockFields = regexp.MustCompile(`^(\d\d?)(?:[:.](\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)? ?(?:([ap])\.?m\.?|uhr)?$`)
	yearFirst   = regexp.MustCompile(`^(\d{4})[-/.年] ?(\d\d?|\pL+)[-/.月] ?(\d\d?)[日.]?$`)
	yearLast    = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)$`)
	dayThenName = regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?:of )?(\pL+)\.?,?[-/ ]?(\d{4}|\d\d)$`)
	nameThenDay = regexp.MustCompile(`^(\pL+)\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$`)
)

// ParseDate reads a day, a time of day, or both. A day is year-month-day, has the month by name, or
// has the year last. Dots go with the day first, unless the order says otherwise.
func ParseDate(text string, order Order) (Date, error) {
	d, err := parseDate(text, order)
	if err != nil {
		return Date{}, fmt.Errorf("%s %w", input.Quote(text), err)
	}
	return d, nil
}

func parseDate(text string, order Order) (d Date, err error) {
	const longest = 64
	if len(text) > longest {
		return d, ErrNoDate
	}
	day, clock, zone := split(text)
	if d.Zone, d.HasClock = zone, clock != ""; d.HasClock {
		if d.Clock, err = ParseClock(clock); err != nil || day == "" {
			return d, err
		}
	}
	d.HasDay = true
	d.Day, err = parseDay(day, order)
	return d, err
}

// split parts a date into the day, without any weekday before it, the time of day and the zone.
func split(text string) (day, clock, zone string) {
	day = strings.Join(strings.Fields(strings.ToLower(text)), " ")
	if m := endsInClock.FindStringSubmatch(day); m != nil {
		day, clock, zone = m[1], m[2], strings.ReplaceAll(m[3], ":", "")
	}
	if slices.Contains([]string{"utc", "+00", "+0000"}, zone) {
		zone = "z"
	}
	if first, rest, found := strings.Cut(day, " "); found {
		if _, is := weekdayNamed(strings.TrimRight(first, ",.")); is {
			day = rest
		}
	}
	return day, clock, zone
}

// ParseClock reads a time of day from 00:00 to 24:00, such as 8, 16:30, 16:30:05 or 4:30 pm.
func ParseClock(text string) (time.Duration, error) {
	m := clockFields.FindStringSubmatch(strings.ToLower(text))
	if m == nil {
		return 0, ErrNoDate
	}
	hour, minute, second, half := atoi(m[1]), atoi(m[2]), atoi(m[3]), m[5]
	if minute > 59 || second > 59 || half != "" && (hour < 1 || hour > 12) {
		return 0, ErrNoDate
	}
	if half != "" {
		hour = hour%12 + 12*strings.Count(half, "p")
	}
	clock := time.Duration(hour*3600+minute*60+second)*time.Second + time.Duration(atoi((m[4] + "000000000")[:9]))
	if clock > 24*time.Hour {
		return 0, ErrNoDate
	}
	return clock, nil
}

func parseDay(text string, order Order) (time.Time, error) {
	if m := yearFirst.FindStringSubmatch(text); m != nil {
		return makeDay(m[1], m[2], m[3])
	}
	if m := dayThenName.FindStringSubmatch(text); m != nil {
		return makeDay(m[3], m[2], m[1])
	}
	if m := nameThenDay.FindStringSubmatch(text); m != nil {
		return makeDay(m[3], m[1], m[2])
	}
	m := yearLast.FindStringSubmatch(text)
	if m == nil {
		return time.Time{}, ErrNoDate
	}
	if order == "" {
		order = orderOf(m)
	}
	switch {
	case order == MonthFirst:
		return makeDay(m[4], m[1], m[3])
	case order == DayFirst, m[2] == ".", atoi(m[1]) == atoi(m[3]):
		return makeDay(m[4], m[3], m[1])
	}
	return time.Time{}, ErrAmbiguous
}

// OrderOf returns the order that a date shows by a number above 12, or "".
func OrderOf(text string) Order {
	day, _, _ := split(text)
	if m := yearLast.FindStringSubmatch(day); m != nil {
		return orderOf(m)
	}
	return ""
}

func orderOf(yearLastMatch []string) Order {
	switch {
	case atoi(yearLastMatch[1]) > 12:
		return DayFirst
	case atoi(yearLastMatch[3]) > 12:
		return MonthFirst
	}
	return ""
}

func makeDay(year, month, day string) (time.Time, error) {
	y, m := atoi(year), atoi(month)
	if len(year) == 2 {
		y += 2000
	}
	if month[0] > '9' {
		if m = 1 + named(monthNames[:], month); m == 0 {
			return time.Time{}, ErrNoDate
		}
	}
	date := time.Date(y, time.Month(m), atoi(day), 0, 0, 0, 0, time.UTC)
	if y < 1 || int(date.Month()) != m || date.Day() != atoi(day) {
		return time.Time{}, fmt.Errorf("has the month %d and the day %s, which the year %d does not have", m, day, y)
	}
	return date, nil
}

// FromDigits reads a date that is only digits, as in 20270304 or 202703041630, in a year that a plan may have.
func FromDigits(text string) (Date, bool) {
	const form, dayDigits = "20060102150405", 8
	if !slices.Contains([]int{dayDigits, 12, 14}, len(text)) {
		return Date{}, false
	}
	t, err := time.Parse(form[:len(text)], text)
	day := t.Truncate(24 * time.Hour)
	return Date{Day: day, Clock: t.Sub(day), HasDay: true, HasClock: len(text) > dayDigits}, err == nil && 1990 <= t.Year() && t.Year() < 2100
}

var monthNames = [...]string{
	"jan january januar", "feb february februar", "mar march mär mrz märz", "apr april", "may mai", "jun june juni",
	"jul july juli", "aug august", "sep sept september", "oct october okt oktober", "nov november", "dec december dez dezember",
}

var weekdayNames = [...]string{
	"su sun sunday sundays so sonntag", "mo mon monday mondays montag", "tu tue tues tuesday tuesdays di dienstag",
	"we wed wednesday wednesdays mi mittwoch", "th thu thur thurs thursday thursdays do donnerstag",
	"fr fri friday fridays freitag", "sa sat saturday saturdays samstag",
}

func named(names []string, word string) int {
	return slices.IndexFunc(names, func(spellings string) bool { return slices.Contains(strings.Fields(spellings), word) })
}

func weekdayNamed(word string) (time.Weekday, bool) {
	day := named(weekdayNames[:], word)
	return time.Weekday(day), day >= 0
}

// atoi reads digits that a pattern has matched. None are 0.
func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
