package result

// With a calendar, a row gives each time twice: in ticks under "start", and as a date under
// "start_date". Either is enough, and "start" itself may hold a date.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// isDate reports whether a cell is meant as a date and not as a number.
func isDate(text string) bool {
	const shortest = len("1/2/27")
	return len(text) >= shortest && (strings.Count(text, "-") == 2 || strings.Count(text, "/") == 2 ||
		strings.Count(text, ".") >= 2 && strings.Contains(text, ":"))
}

// parseDate needs the day, since a row has nothing else to tell it.
func parseDate(text string) (time.Time, error) {
	date, err := calendar.ParseDate(text, "")
	if errors.Is(err, calendar.ErrAmbiguous) || err == nil && !date.HasDay {
		err = fmt.Errorf("%s leaves the day in doubt; write it as in 2027-03-01 08:00", input.Quote(text))
	}
	return date.Time(), err
}

// canMean reports whether a date, with the day or the month first, passes a test. A spreadsheet that
// saves a table rewrites its dates in the local order, which does not matter where they only repeat
// what is known.
func canMean(text string, test func(time.Time) bool) bool {
	return slices.ContainsFunc([]calendar.Order{calendar.DayFirst, calendar.MonthFirst}, func(order calendar.Order) bool {
		date, err := calendar.ParseDate(text, order)
		return err == nil && date.HasDay && test(date.Time())
	})
}

// hasDate reports whether a row has a date that can be read. Without a calendar, such a column is
// one more of another program's.
func (r *reader) hasDate(fields *row, c column) bool {
	return fields[c] != "" && r.in != nil && r.in.Calendar != nil
}

// moment reads a time that a row may give in two columns. If it gives both they must agree, since
// whoever changed one of them meant that one.
func (r *reader) moment(fields *row, c, asDate column) (int64, error) {
	if fields[c] == "" && fields[asDate] != "" {
		return r.time(fields, asDate)
	}
	ticks, err := r.time(fields, c)
	if err != nil || !r.hasDate(fields, asDate) {
		return ticks, err
	}
	agrees := func(date time.Time) bool {
		other, exact := r.in.Calendar.Ticks(date)
		return exact && other == ticks
	}
	if canMean(fields[asDate], agrees) {
		return ticks, nil
	}
	other, err := r.time(fields, asDate)
	if err == nil && other != ticks {
		r.contradict("a row has the %s %s but the %s %s, which is %s; change both, or leave one out",
			columnKeys[c], input.Quote(fields[c]), columnKeys[asDate], input.Quote(fields[asDate]), r.in.Unit.Format(other))
	}
	return ticks, err
}

// dateTicks returns the working time from the calendar's start to a date.
func (r *reader) dateTicks(text string) (int64, error) {
	date, err := parseDate(text)
	if err != nil {
		return 0, err
	}
	if r.sketch != nil {
		return r.sketchedDateTicks(date)
	}
	c := r.in.Calendar
	if c == nil {
		return 0, fmt.Errorf("%s is a date; give the --start and --working-hours that the plan was made with", input.Quote(text))
	}
	ticks, exact := c.Ticks(date)
	if !exact {
		return 0, fmt.Errorf("%s is not a multiple of %s from the start, the step in which the instance counts time", input.Quote(text), c.Tick)
	}
	return ticks, nil
}

// sketchedDateTicks passes the date's distance from the start through the scale, whose tick may
// not have settled yet.
func (r *reader) sketchedDateTicks(date time.Time) (int64, error) {
	c, err := r.statedCalendar()
	if err != nil {
		return 0, err
	}
	if c == nil {
		return 0, errors.New(`is a date, but the result has no "calendar_start"`)
	}
	units := big.NewRat(int64(c.Elapsed(date)), int64(c.Tick))
	decimals, exact := units.FloatPrec()
	if !exact {
		return 0, fmt.Errorf("%s is no decimal number of the result's unit from its start", problem.FormatDate(date))
	}
	return r.scale.Ticks(units.FloatString(decimals), "")
}

// statedCalendar returns the calendar of the summary with a tick of one unit, or nil if there is none.
func (r *reader) statedCalendar() (*problem.Calendar, error) {
	start, stated := r.claims["calendar_start"]
	if r.calendar != nil || !stated {
		return r.calendar, nil
	}
	c, err := calendar.Parse(start.value, r.claims["working_hours"].value)
	if err != nil {
		return nil, input.Errorf(start.line, "the calendar: %w", err)
	}
	unit := r.claims["unit"].value
	nanoseconds, err := number.Floor("1 "+unit, problem.Unit{Name: "ns"})
	if err != nil || unit == "" {
		return nil, input.Errorf(start.line, `a result with a "calendar_start" needs a "unit" of time`)
	}
	c.Tick = time.Duration(nanoseconds)
	r.calendar = c
	return c, input.At(start.line, c.Validate())
}

// finishCalendar puts the stated calendar in a sketch, or compares it with that of the instance.
func (r *reader) finishCalendar() error {
	start, stated := r.claims["calendar_start"]
	if c := r.in.Calendar; c != nil && stated {
		if hours := r.claims["working_hours"].value; !canMean(start.value, c.Start.Equal) || hours != c.Hours() {
			r.contradict("the result starts at %s with the working hours %s, but the instance at %s with %q; give the --start and --working-hours that it was solved with",
				input.Quote(start.value), input.Quote(hours), problem.FormatDate(c.Start), c.Hours())
		}
	}
	if r.sketch == nil {
		return nil
	}
	c, err := r.statedCalendar()
	if c == nil || err != nil {
		return err
	}
	for range r.in.Unit.Decimals {
		c.Tick /= 10
	}
	r.in.Calendar = c
	return input.At(start.line, c.Validate())
}
