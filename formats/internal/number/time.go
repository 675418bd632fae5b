package number

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

// unit is a unit of time. Each one is a whole multiple of all smaller ones.
type unit int

const (
	noUnit unit = iota
	nanosecond
	microsecond
	millisecond
	second
	minute
	hour
	day
	week
)

var units = [...]struct {
	name    string
	seconds decimal
}{
	noUnit:      {"", decimal{1, 0}},
	nanosecond:  {"ns", decimal{1, -9}},
	microsecond: {"us", decimal{1, -6}},
	millisecond: {"ms", decimal{1, -3}},
	second:      {"s", decimal{1, 0}},
	minute:      {"min", decimal{6, 1}},
	hour:        {"h", decimal{36, 2}},
	day:         {"d", decimal{864, 2}},
	week:        {"w", decimal{6048, 2}},
}

// unitNamed also knows the patterns that headers give for clock readings.
func unitNamed(name string) unit {
	switch strings.ToLower(name) {
	case "ns", "nsec", "nanos", "nanosecond", "nanoseconds":
		return nanosecond
	case "us", "µs", "μs", "usec", "micros", "microsecond", "microseconds":
		return microsecond
	case "ms", "msec", "millis", "millisecond", "milliseconds":
		return millisecond
	case "s", "sec", "secs", "second", "seconds", "sek", "sekunden", "secondes", "segundos", "h:mm:ss", "hh:mm:ss":
		return second
	case "m", "min", "mins", "minute", "minutes", "minuten", "minutos", "minuti", "m:ss", "mm:ss":
		return minute
	case "h", "hr", "hrs", "hour", "hours", "stunde", "stunden", "heure", "heures", "horas", "uur", "h:mm", "hh:mm":
		return hour
	case "d", "day", "days", "tage", "jours", "días":
		return day
	case "w", "wk", "wks", "week", "weeks":
		return week
	}
	return noUnit
}

// UnitName returns the usual short name of a unit of time, or "" if word names none.
func UnitName(word string) string { return units[unitNamed(word)].name }

// span is a time as it was written.
type span struct {
	amount   decimal // in seconds if there is a unit
	unit     unit    // the smallest that was used
	negative bool
	days     bool // a term is in days or weeks
}

// parseSpan reads a time. A number that stands alone is in the unit implied, which may be noUnit.
func parseSpan(text string, implied unit) (s span, err error) {
	text, s.negative = cutSign(strings.TrimSpace(text))
	text = strings.TrimPrefix(text, "PT") // as in the PT1M30S of ISO 8601
	for first := true; first || text != ""; first = false {
		amount, rest, err := cutDecimal(text)
		switch {
		case err != nil:
			return s, err
		case first && rest == "":
			return s, s.add(amount, implied)
		case strings.HasPrefix(rest, ":"):
			return s, s.addClock(text, implied)
		}
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		text = strings.TrimLeftFunc(rest, unicode.IsLetter)
		u := unitNamed(rest[:len(rest)-len(text)])
		if u == noUnit || !first && u >= s.unit {
			return s, errSyntax
		}
		if err := s.add(amount, u); err != nil {
			return s, err
		}
		text = strings.TrimLeft(text, ", ")
	}
	return s, nil
}

func (s *span) add(amount decimal, u unit) error {
	seconds, productFits := amount.times(units[u].seconds)
	sum, sumFits := s.amount.plus(seconds)
	if !productFits || !sumFits {
		return errDigits
	}
	s.amount, s.unit, s.days = sum, u, s.days || u >= day && amount.digits != 0
	return nil
}

// addClock reads h:mm:ss, or two fields if the implied unit says what they are.
func (s *span) addClock(text string, implied unit) error {
	top := hour
	switch colons := strings.Count(text, ":"); {
	case colons > 2:
		return errSyntax
	case colons == 1 && (implied == minute || implied == second):
		top = minute
	case colons == 1 && implied != hour:
		return errors.New("may be hours and minutes or minutes and seconds; write it as h:mm:ss, or name the unit, as in the header \"duration (h:mm)\"")
	}
	u := top
	for field := range strings.SplitSeq(text, ":") {
		amount, rest, err := cutDecimal(field)
		if err != nil || rest != "" {
			return errSyntax
		}
		if whole, _, err := amount.over(decimal{digits: 1}); u < top && (err != nil || whole >= 60) {
			return errSyntax
		}
		if err := s.add(amount, u); err != nil {
			return err
		}
		u--
	}
	return nil
}

// ticks rounds down to ticks, of which 10^decimals make one u.
func (s span) ticks(u unit, decimals int) (ticks int64, exact bool, err error) {
	tick := decimal{1, -decimals}
	if s.unit != noUnit {
		if u == noUnit {
			return 0, false, errors.New("has a unit of time, but the times of the instance have none")
		}
		tick, _ = tick.times(units[u].seconds)
	}
	ticks, exact, err = s.amount.over(tick)
	if s.negative {
		if ticks = -ticks; !exact {
			ticks--
		}
	}
	return ticks, exact, err
}

// rounded returns the nearest time with so many decimals in its unit. A half goes away from 0.
func (s span) rounded(decimals int) (span, error) {
	step := units[s.unit].seconds
	step.exponent -= decimals
	tenths, _, err := s.amount.over(decimal{step.digits, step.exponent - 1})
	if err != nil {
		return s, err
	}
	var fits bool
	if s.amount, fits = step.times(decimal{digits: (uint64(tenths) + 5) / 10}); !fits {
		return s, errDigits
	}
	return s, nil
}

// Floor reads a time and rounds it down to the ticks of u.
func Floor(text string, u problem.Unit) (int64, error) {
	own := unitNamed(u.Name)
	s, err := parseSpan(text, own)
	if err != nil {
		return 0, fmt.Errorf("%s %w", input.Quote(text), err)
	}
	ticks, _, err := s.ticks(own, u.Decimals)
	if err != nil {
		return 0, fmt.Errorf("%s %w", input.Quote(text), err)
	}
	return ticks, nil
}
