package calendar

// Working hours are clauses parted by semicolons, as in "Mon-Fri 08:00-16:30, break 12:00-12:30;
// Sat 08:00-12:00; closed 2027-12-24 to 2027-12-26". Hours hold on the days named before them in their
// clause, or on all days if it names none. Days without hours are open throughout.

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/problem"
)

const (
	day  = 24 * time.Hour
	week = 7 * day

	maxHolidays = 3660
	maxEdges    = 100_000
)

// Hours gathers working hours. The zero Hours is always open.
type Hours struct {
	edges    []edge
	holidays []time.Time
	opened   bool // some hours were given, so all others are closed
}

// edge is a time since Sunday midnight at which a shift or a break begins (+1) or ends (-1).
type edge struct {
	at            time.Duration
	shift, breaks int
}

const (
	clockPattern = `\d\d?(?:[:.]\d\d(?::\d\d)?)?(?: ?[ap]\.?m\b\.?| ?uhr)?`
	datePattern  = `\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[./]\d\d?[./]\d{4}|\d\d?[ -]\pL{3,9}[ -]\d{4}|\pL{3,9} \d\d?,? \d{4}`
)

var hoursToken = regexp.MustCompile(`^(?:(` + datePattern + `)|(` + clockPattern + `) ?(?:-|to|until|till|bis) ?(` + clockPattern + `)|(\pL+|-|\.\.)|[ ,.:=&+/()])`)

// clause is the state of reading one clause.
type clause struct {
	*Hours
	order    Order
	days     []time.Weekday
	hasHours bool          // the days have been given hours, or are closed
	opens    time.Duration // the start of their last shift, if it runs past midnight
	breaks   bool          // the word "break" has gone by
	closed   bool          // likewise "closed" or "holiday"
	dated    bool          // the clause has named a date
	through  bool          // the last word was "to" or a dash
}

// IsZero reports whether no hours and no closed days were given.
func (h *Hours) IsZero() bool { return len(h.edges)+len(h.holidays) == 0 }

// Add reads working hours.
func (h *Hours) Add(text string, order Order) error {
	text = strings.NewReplacer("–", "-", "—", "-", "\n", ";").Replace(strings.ToLower(text))
	for part := range strings.SplitSeq(text, ";") {
		c := clause{Hours: h, order: order}
		if err := c.read(strings.Join(strings.Fields(part), " ")); err != nil {
			return err
		}
	}
	return nil
}

func (c *clause) read(rest string) (err error) {
	for rest != "" && err == nil {
		const longestToken = 64
		m := hoursToken.FindStringSubmatch(rest[:min(len(rest), longestToken)])
		switch {
		case m == nil:
			return notHours(rest)
		case len(c.edges) > maxEdges:
			return errors.New("there are too many working hours")
		case m[1] != "":
			err = c.holiday(m[1])
		case m[2] != "":
			err = c.hours(m[2], m[3])
		case m[4] != "":
			err = c.word(m[4])
		}
		rest = rest[len(m[0]):]
	}
	if err == nil && c.through {
		return errors.New("a range of days has no end")
	}
	c.endDays()
	return err
}

func notHours(text string) error {
	return fmt.Errorf(`cannot read %s; write working hours as in "Mon-Fri 08:00-16:30, break 12:00-12:30; closed 2027-12-24"`, input.Quote(text))
}

func (c *clause) word(word string) error {
	if weekday, is := weekdayNamed(word); is {
		c.addDays(weekday, weekday)
		return nil
	}
	switch word {
	case "-", "..", "to", "through", "until", "bis":
		c.through = true
	case "weekdays", "workdays":
		c.addDays(time.Monday, time.Friday)
	case "weekend", "weekends":
		c.addDays(time.Saturday, time.Sunday)
	case "daily", "day", "days":
		c.addDays(time.Monday, time.Sunday)
	case "break", "breaks", "lunch", "pause":
		c.breaks = true
	case "closed", "holiday", "holidays", "except", "off", "feiertag", "geschlossen":
		if c.hasHours {
			c.endDays()
		}
		c.closed = true
	case "and", "with", "a", "from", "on", "every", "all":
	default:
		return notHours(word)
	}
	return nil
}

func (c *clause) addDays(first, last time.Weekday) {
	if c.hasHours {
		c.endDays()
		c.closed = false
	}
	if c.through && len(c.days) > 0 {
		first = c.days[len(c.days)-1]
	}
	for c.through = false; ; first = (first + 1) % 7 {
		if !slices.Contains(c.days, first) {
			c.days = append(c.days, first)
		}
		if first == last {
			return
		}
	}
}

// endDays settles days that were named without hours, and forgets the days.
func (c *clause) endDays() {
	if !c.hasHours && len(c.days) > 0 {
		c.span(0, day, c.closed)
	}
	c.days, c.hasHours, c.breaks, c.opens = nil, false, false, 0
}

func (c *clause) hours(fromText, toText string) error {
	from, fromErr := ParseClock(fromText)
	to, toErr := ParseClock(toText)
	if fromErr != nil || toErr != nil || from == day {
		return notHours(fromText + "-" + toText)
	}
	if c.dated {
		return errPartOfDate
	}
	pause := c.breaks || c.closed
	if to <= from {
		to += day
		const longestNight = 16 * time.Hour
		if plain := !strings.HasSuffix(toText, "m") && toText[0] != '0'; plain && to-from > longestNight || pause && to-from == day {
			return fmt.Errorf("%s-%s ends before it starts; use the 24-hour clock, as in 09:00-17:00 or 22:00-06:00", fromText, toText)
		}
		if !pause {
			c.opens = from
		}
	}
	if pause && from < c.opens { // a break in the small hours of a night shift
		from, to = from+day, to+day
	}
	c.span(from, to, pause)
	c.hasHours, c.through = true, false
	return nil
}

// span opens or closes a part of each of the clause's days.
func (c *clause) span(from, to time.Duration, pause bool) {
	e := edge{shift: 1}
	if pause {
		e = edge{breaks: 1}
	}
	c.opened = c.opened || !pause
	add := func(from, to time.Duration) {
		c.edges = append(c.edges, edge{from, e.shift, e.breaks}, edge{to, -e.shift, -e.breaks})
	}
	for weekday := range time.Weekday(7) {
		if len(c.days) > 0 && !slices.Contains(c.days, weekday) {
			continue
		}
		start := (time.Duration(weekday)*day + from) % week
		end := start + to - from
		add(start, min(end, week))
		if end > week {
			add(0, end-week)
		}
	}
}

func (c *clause) holiday(text string) error {
	date, err := ParseDate(text, c.order)
	switch {
	case err != nil:
		return err
	case !c.closed:
		return fmt.Errorf(`a date can only be a closed day; write "closed %s"`, text)
	case c.hasHours:
		return errPartOfDate
	}
	first := date.Day
	if c.through && len(c.holidays) > 0 {
		first = c.holidays[len(c.holidays)-1]
	}
	if c.through = false; first.After(date.Day) {
		return fmt.Errorf("the closed days end on %s, before they start", text)
	}
	for ; !first.After(date.Day); first = first.Add(day) {
		if c.holidays = append(c.holidays, first); len(c.holidays) > 2*maxHolidays {
			return errTooManyHolidays
		}
	}
	c.dated = true
	return nil
}

var errPartOfDate = errors.New("a date is closed for the whole day; for a part of one, use downtime")

var errTooManyHolidays = fmt.Errorf("there are more closed days than the limit of %d", maxHolidays)

// Calendar returns the calendar of these hours from a start. The caller sets its Tick.
func (h *Hours) Calendar(start time.Time) (*problem.Calendar, error) {
	c := &problem.Calendar{Start: start.Truncate(time.Second)}
	c.Holidays = slices.CompactFunc(slices.SortedFunc(slices.Values(h.holidays), time.Time.Compare), time.Time.Equal)
	if len(c.Holidays) > maxHolidays {
		return nil, errTooManyHolidays
	}
	if len(h.edges) == 0 {
		return c, nil
	}
	edges := slices.Clone(h.edges)
	for midnight := time.Duration(0); midnight <= week; midnight += day {
		edges = append(edges, edge{at: midnight})
	}
	slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(a.at, b.at) })
	shifts, breaks, everOpen := 0, 0, false
	for i, e := range edges[:len(edges)-1] {
		shifts, breaks = shifts+e.shift, breaks+e.breaks
		if length := edges[i+1].at - e.at; length > 0 && (shifts > 0 || !h.opened) && breaks == 0 {
			c.Week[e.at/day], everOpen = extend(c.Week[e.at/day], e.at%day, length), true
		}
	}
	if !everOpen {
		return nil, errors.New("the working hours leave no time to work in")
	}
	return c, nil
}

func extend(shifts []problem.Shift, from, length time.Duration) []problem.Shift {
	if last := len(shifts) - 1; last >= 0 && shifts[last].To == from {
		shifts[last].To += length
		return shifts
	}
	return append(shifts, problem.Shift{From: from, To: from + length})
}

// Parse returns the calendar with a start and working hours, as problem.FormatDate and
// Calendar.Hours write them. The caller sets its Tick.
func Parse(start, hours string) (*problem.Calendar, error) {
	date, err := ParseDate(start, "")
	if err != nil {
		return nil, err
	}
	var h Hours
	if err := h.Add(hours, ""); err != nil {
		return nil, err
	}
	return h.Calendar(date.Time())
}
