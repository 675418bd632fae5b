package plan

import (
	"time"

	"github.com/schedsat/schedsat/internal/svg"
)

// Mark is a labelled time on an axis.
type Mark struct {
	At    int64
	Label string
}

const day = 24 * time.Hour

// dateSteps are the distances between dates on an axis. Each divides a day or is whole days, and
// weeks start on Mondays, as the zero time does.
var dateSteps = []time.Duration{
	time.Minute, 5 * time.Minute, 15 * time.Minute, 30 * time.Minute, time.Hour, 2 * time.Hour, 4 * time.Hour, 12 * time.Hour,
	day, 2 * day, 7 * day, 14 * day, 28 * day, 91 * day, 364 * day, 3640 * day,
}

// The layouts of dates on an axis.
const (
	dayLayout   = "Mon 2 Jan"
	clockLayout = "15:04"
	yearLayout  = "2 Jan 2006"
)

// MarkSample returns a text as wide as the labels of an axis that ends at the given time.
func (p *Plan) MarkSample(end int64) string {
	if p.In.Calendar != nil {
		return "Wed 28 May"
	}
	return p.In.Unit.Format(end)
}

// Axis returns round times, or round dates if there is a calendar, that cut [from, to] into at most
// so many intervals. It needs 0 ≤ from ≤ to and intervals ≥ 1.
func (p *Plan) Axis(from, to int64, intervals int) []Mark {
	var marks []Mark
	if p.In.Calendar != nil {
		for _, step := range dateSteps {
			if marks = p.dateMarks(from, to, intervals, step); marks != nil {
				return marks
			}
		}
	}
	for _, tick := range svg.Ticks(from, to, intervals) {
		label := p.In.Unit.Format(tick)
		if p.In.Calendar != nil {
			label = p.In.Calendar.StartOf(tick).Format(yearLayout)
		}
		marks = append(marks, Mark{tick, label})
	}
	return marks
}

// dateMarks returns the multiples of a step, or nil if they are too many. All dates in one pause fall
// on the same tick. Where marks lie too close, that of a new day is kept.
func (p *Plan) dateMarks(from, to int64, intervals int, step time.Duration) []Mark {
	const mostClosed = 50 // dates looked at for each mark, which allows for long pauses
	c := p.In.Calendar
	first, last := c.StartOf(from), c.EndOf(to)
	if (last.Unix()-first.Unix())/int64(step/time.Second) > mostClosed*int64(intervals) {
		return nil
	}
	var marks []Mark
	room, lastDay, lastNamesDay := (to-from)/int64(intervals), time.Time{}, false
	if step < day && float64(step/c.Tick) < float64(room) {
		return nil
	}
	distinct, previous := 0, int64(-1)
	for date := first.Truncate(step); !date.After(last); date = date.Add(step) {
		at, _ := c.Ticks(date)
		if from == 0 {
			at = max(at, 0)
		}
		if at < from || at > to || at == previous {
			continue
		}
		distinct, previous = distinct+1, at
		shown := c.StartOf(at)
		newDay := !shown.Truncate(day).Equal(lastDay)
		if n := len(marks); n > 0 && at-marks[n-1].At < room {
			if !newDay || lastNamesDay && step >= day {
				continue
			}
			marks = marks[:n-1]
		}
		marks = append(marks, Mark{at, shown.Format(markLayout(step, newDay))})
		lastDay, lastNamesDay = shown.Truncate(day), newDay
	}
	if step >= day && distinct > intervals+1 {
		return nil
	}
	return marks
}

func markLayout(step time.Duration, newDay bool) string {
	switch {
	case step > 28*day:
		return yearLayout
	case newDay:
		return dayLayout
	}
	return clockLayout
}
