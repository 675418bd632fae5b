package instance

// A release, a due date or an end of downtime is a moment: a time from 0, or, once the plan has a
// start, a date or a time of day. Dates become working time as they are read, so the instance is a
// plain one. A day without a time is the whole day: what starts on it may start at its beginning, and
// what is due on it is due at its end.

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

const oneDay = 24 * time.Hour

// dateDraft is what the moments of a draft have shown so far.
type dateDraft struct {
	zone                      string // that dates name
	overdue                   bool   // a due date before the start has been noted
	releases, dues, downtimes digitDates
	work                      int64 // of all jobs, up to the limit
}

// calendar returns the calendar that the start and the working hours make, or nil without a start.
func (r *reading) calendar() (*problem.Calendar, error) {
	if err := r.hours.Add(r.WorkingHours, r.DateOrder); err != nil {
		return nil, fmt.Errorf("the working hours: %w", err)
	}
	if r.Start == "" {
		if !r.hours.IsZero() {
			return nil, errors.New(`working hours need the date on which the plan starts; give --start, as in --start "2027-03-01 08:00"`)
		}
		return nil, nil
	}
	start, err := calendar.ParseDate(r.Start, r.DateOrder)
	if digits, is := calendar.FromDigits(r.Start); is {
		start, err = digits, nil
	}
	if err != nil {
		return nil, fmt.Errorf("the start %w", err)
	}
	if !start.HasDay {
		year, month, day := time.Now().Date()
		start.Day = time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	}
	return r.hours.Calendar(start.Time())
}

// dateColumns is where the dates of one table or document stand. They share one order of day and month.
type dateColumns struct {
	cells   iter.Seq[string]
	order   calendar.Order
	settled bool
}

var numericDate = regexp.MustCompile(`"(?:\pL+,? )?\d\d?[-/.]\d\d?[-/.]\d{2,4}\b`)

// datesIn finds the strings of a JSON text that start like dates with the year last.
func datesIn(text string) *dateColumns {
	return &dateColumns{cells: func(yield func(string) bool) {
		for _, found := range numericDate.FindAllString(text, -1) {
			if !yield(found[1:]) {
				return
			}
		}
	}}
}

// settle returns the order that the flag gives, or else that a number above 12 shows.
func (c *dateColumns) settle(flag calendar.Order) (calendar.Order, error) {
	if flag != "" || c.settled {
		return cmp.Or(flag, c.order), nil
	}
	witness := ""
	for cell := range c.cells {
		switch order := calendar.OrderOf(cell); {
		case order == "" || order == c.order:
		case c.order != "":
			return "", fmt.Errorf("of the dates %s and %s, one has the day first and the other the month", input.Quote(witness), input.Quote(cell))
		default:
			c.order, witness = order, cell
		}
	}
	c.settled = true
	return c.order, nil
}

// side says whether a moment opens a span of time or closes it.
type side bool

const (
	opening side = false
	closing side = true
)

// momentText is a moment as it is written, with what its surroundings say about it.
type momentText struct {
	what, text string
	side       side
	unit       string // of a number that stands alone
	isLength   bool   // it is declared to be a time from 0, so 10:00 is no time of day
	plain      func(string) (string, error)
	dates      *dateColumns
	day        time.Time // on which a time of day lies; the zero time stands for the day of the start

	// clockIsLength says what 10:00 is if the plan has no start. It returns false for a time of day.
	clockIsLength func(text string) bool
}

// moment is a time from 0, and its date if it was written as one.
type moment struct {
	ticks     int64
	date      time.Time
	dated     bool
	timeOfDay bool // it had no day
}

func (d *draft) moment(m momentText) (moment, error) {
	date, isDate, err := d.parseDate(m)
	switch {
	case err != nil:
		return moment{}, fmt.Errorf("%s %w", m.what, err)
	case !isDate:
		return d.timeFromZero(m)
	case d.in.Calendar == nil && date.HasDay:
		return moment{}, fmt.Errorf(`%s %s is a date; give --start, as in --start "%s", to say when the plan starts`, m.what, input.Quote(m.text), date.Day.Format(time.DateOnly))
	case d.in.Calendar == nil:
		return moment{}, fmt.Errorf(`%s %s is a time of day; give --start, as in --start "2027-03-01 08:00", or write it as a time from 0, such as 10h30m`, m.what, input.Quote(m.text))
	case date.Zone != "" && date.Zone != cmp.Or(d.zone, date.Zone):
		return moment{}, fmt.Errorf("%s %s is in another time zone than an earlier date; write all dates in the time of the shop", m.what, input.Quote(m.text))
	}
	d.zone = cmp.Or(date.Zone, d.zone)
	switch {
	case !date.HasDay:
		date.Day = cmp.Or(m.day, d.in.Calendar.Start).Truncate(oneDay)
	case !date.HasClock && m.side == closing:
		date.Clock = oneDay
	}
	at, err := d.momentAt(m.what, date.Time())
	at.timeOfDay = !date.HasDay
	return at, err
}

// momentAt counts a date before the start as the start.
func (d *draft) momentAt(what string, date time.Time) (moment, error) {
	const longestPlan = 250 // years, which a time.Duration holds
	if date.Year()-d.in.Calendar.Start.Year() > longestPlan {
		return moment{}, fmt.Errorf("%s %s lies more than %d years after the start", what, problem.FormatDate(date), longestPlan)
	}
	ticks, err := d.scale.Elapsed(what, max(0, d.in.Calendar.Elapsed(date)))
	return moment{ticks: ticks, date: date, dated: true}, err
}

func (d *draft) parseDate(m momentText) (date calendar.Date, isDate bool, err error) {
	const nearYears = 10
	if number.Is(m.text) {
		if d.in.Calendar == nil || m.isLength {
			return date, false, nil
		}
		date, isDate = calendar.FromDigits(m.text)
		years := date.Day.Year() - d.in.Calendar.Start.Year()
		return date, isDate && max(years, -years) <= nearYears, nil
	}
	if !strings.ContainsAny(m.text, ":/-年aApP") && strings.Count(m.text, ".") < 2 && strings.Count(m.text, " ") < 2 {
		return date, false, nil
	}
	order, err := m.dates.settle(d.flags.DateOrder)
	if err != nil {
		return date, false, err
	}
	date, err = calendar.ParseDate(m.text, order)
	switch {
	case errors.Is(err, calendar.ErrNoDate):
		return date, false, nil
	case errors.Is(err, calendar.ErrAmbiguous) && d.in.Calendar == nil:
		return date, false, fmt.Errorf("%w; dates also need --start", err)
	case err != nil || date.HasDay || strings.Trim(m.text, "0123456789:.,") != "":
		return date, true, err
	}
	return date, !m.isLength && (d.in.Calendar != nil || !m.clockIsLength(m.text)), nil
}

func (d *draft) timeFromZero(m momentText) (at moment, err error) {
	if m.plain != nil {
		if m.text, err = m.plain(m.text); err != nil {
			return at, err
		}
	}
	at.ticks, err = d.scale.Time(m.what, m.text, m.unit)
	if err != nil && d.in.Calendar != nil && number.IsSyntax(err) {
		return at, fmt.Errorf("%s %s is neither a time from 0 nor a date such as 2027-03-04 or 2027-03-04 16:30", m.what, input.Quote(m.text))
	}
	return at, err
}

// release is moment for a release.
func (d *draft) release(m momentText) (int64, error) {
	m.what, m.side = "the release", opening
	at, err := d.moment(m)
	if !at.dated {
		d.releases.see(m.text, at.ticks)
	}
	return at.ticks, err
}

// dueDate is moment for a due date, which it notes if it has already passed.
func (d *draft) dueDate(m momentText) (int64, error) {
	m.what, m.side = "the due date", closing
	at, err := d.moment(m)
	if !at.dated {
		d.dues.see(m.text, at.ticks)
	} else if at.date.Before(d.in.Calendar.Start) && !d.overdue {
		d.overdue = true
		d.warnf("the due date %s lies before the start, %s; such jobs count as due at the start", input.Quote(m.text), problem.FormatDate(d.in.Calendar.Start))
	}
	return at.ticks, err
}

// finishCalendar gives the calendar its tick, which is known only now.
func (d *draft) finishCalendar() (err error) {
	c := d.in.Calendar
	if c == nil {
		return nil
	}
	partDay := func(shifts []problem.Shift) bool { return len(shifts) > 0 && shifts[0].To-shifts[0].From < oneDay }
	if d.scale.CountsDays() && slices.ContainsFunc(c.Week[:], partDay) {
		return errors.New("with working hours, a time in days or weeks could mean working days or days of 24 hours; write it in hours")
	}
	c.Tick, err = d.scale.Tick()
	return err
}

// digitDates watches a column of moments for dates that are only digits: 20270304, a spreadsheet's
// count of days since 1900, or Unix time. As times from 0 they make a plan in which nothing is late.
type digitDates struct {
	example string
	ticks   int64 // of the example
	other   bool  // some number looks like no date
}

func (g *digitDates) see(text string, ticks int64) {
	const firstSerial, lastSerial = 36526, 73050 // the years 2000 to 2099
	const firstUnix, lastUnix = 1e9, 4e9
	if g.other || ticks == 0 {
		return
	}
	whole, _, _ := strings.Cut(strings.ReplaceAll(text, ",", "."), ".")
	value, _ := number.Whole(whole)
	_, digits := calendar.FromDigits(whole)
	g.other = !digits && (value < firstSerial || value > lastSerial) && (value < firstUnix || value > lastUnix)
	if g.example == "" || ticks < g.ticks {
		g.example, g.ticks = text, ticks
	}
}

// warnOfDigitDates stays silent if the work is long enough for such times to be meant.
func (d *draft) warnOfDigitDates() {
	const margin = 10
	for _, g := range []digitDates{d.dues, d.releases, d.downtimes} {
		if g.example == "" || g.other || d.work > g.ticks/margin {
			continue
		}
		advice := "write them as 2027-03-04, and give --start"
		if _, digits := calendar.FromDigits(g.example); digits && d.in.Calendar == nil {
			advice = "give --start to read them as dates"
		}
		d.warnf("times such as %s look like dates, but are read as times from 0; %s", g.example, advice)
	}
}
