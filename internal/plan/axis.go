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
	dayLayout    = "Mon 2 Jan"
	clockLayout  = "15:04"
	secondLayout = "15:04:05" // where no round date falls in the view
	yearLayout   = "2 Jan 2006"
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
	if p.In.Calendar != nil {
		for _, step := range dateSteps {
			if marks := p.dateMarks(from, to, intervals, step); marks != nil {
				return marks
			}
		}
	}
	var marks []Mark
	for _, tick := range svg.Ticks(from, to, intervals) {
		label := p.In.Unit.Format(tick)
		if p.In.Calendar != nil {
			label = p.In.Calendar.StartOf(tick).Format(secondLayout)
		}
		marks = append(marks, Mark{tick, label})
	}
	return marks
}

// dateMarks returns the multiples of a step, or nil if they would lie too close. All dates in one pause
// fall on the same tick, so some marks have to go; that of a new day stays before that of an hour.
func (p *Plan) dateMarks(from, to int64, intervals int, step time.Duration) (marks []Mark) {
	const mostLookedAt = 50 // dates for each mark, which allows for long pauses
	c, room := p.In.Calendar, (to-from)/int64(intervals)
	first, last := c.StartOf(from), c.EndOf(to)
	if int64(step/c.Tick) < room || (last.Unix()-first.Unix())/int64(step/time.Second) > mostLookedAt*int64(intervals) {
		return nil
	}
	ticks := func(date time.Time) int64 {
		at, _ := c.Ticks(date)
		return max(at, 0)
	}
	lastIsDay := false
	for date := first.Truncate(step); !date.After(last); date = date.Add(step) {
		at := ticks(date)
		if at < from || at > to {
			continue
		}
		shown := c.StartOf(at)
		isDay := ticks(shown.Truncate(day)) == at
		if n := len(marks); n > 0 && at-marks[n-1].At < max(room, 1) {
			if !isDay || lastIsDay && (step >= day || marks[n-1].At == at || marks[n-1].At == 0) {
				continue
			}
			if lastIsDay {
				return nil
			}
			marks = marks[:n-1]
		}
		marks, lastIsDay = append(marks, Mark{at, shown.Format(markLayout(step, isDay))}), isDay
	}
	return marks
}

func markLayout(step time.Duration, isDay bool) string {
	switch {
	case step > 28*day:
		return yearLayout
	case isDay:
		return dayLayout
	}
	return clockLayout
}
