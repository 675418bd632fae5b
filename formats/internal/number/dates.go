package number

import (
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/schedsat/schedsat/formats/internal/input"
)

// Elapsed turns the time from the start of a plan to a date into ticks. The file keeps its unit if
// two decimals hold the time, and otherwise moves to a smaller one: 20 minutes are no decimal of an hour.
// While the file has shown no unit the result is 0; the first unit starts the reading again.
func (s *Scale) Elapsed(what string, elapsed time.Duration) (int64, error) {
	if s.unit == noUnit {
		return 0, nil
	}
	const decimals = 2
	value, u := span{amount: decimal{uint64(elapsed), -9}, unit: second}, s.unit
	for ; u > second; u-- {
		if _, exact, _ := value.ticks(u, max(decimals, s.shown.Decimals)); exact {
			break
		}
	}
	if err := s.admit(u); err != nil {
		return 0, err
	}
	ticks, err := s.place(value, strconv.FormatFloat(elapsed.Seconds(), 'f', -1, 64)+"s")
	if err != nil {
		return 0, fmt.Errorf("%s %w", what, err)
	}
	return ticks, nil
}

// Tick returns the length of a tick, or an error if it has none that a calendar can count in.
func (s *Scale) Tick() (time.Duration, error) {
	if s.unit == noUnit {
		return 0, errors.New(`with dates the durations need a unit of time; give --unit, or name it in the file, as in the heading "duration (min)"`)
	}
	tick, exact, err := span{amount: decimal{units[s.unit].seconds.digits, units[s.unit].seconds.exponent - s.shown.Decimals}, unit: s.unit}.ticks(nanosecond, 0)
	if err != nil || !exact {
		return 0, errors.New("with dates no time can be finer than a nanosecond; give --round")
	}
	return time.Duration(tick), nil
}

// CountsDays reports whether some time was given in days or weeks, which are 24 hours and 7 days.
func (s *Scale) CountsDays() bool { return s.days || s.unit >= day }

// Duration reads a length of time outside any scale. A number that stands alone is in the unit named.
func Duration(text, unitName string) (time.Duration, error) {
	value, err := parseSpan(text, unitNamed(unitName))
	if err == nil && value.amount.digits != 0 && value.unit == noUnit {
		err = errors.New("has no unit")
	}
	var length int64
	if err == nil {
		length, _, err = value.ticks(nanosecond, 0)
	}
	if err != nil {
		return 0, fmt.Errorf("%s %w", input.Quote(text), err)
	}
	return time.Duration(length), nil
}

// IsSyntax reports whether err says that a text is no time at all.
func IsSyntax(err error) bool { return errors.Is(err, errSyntax) }
