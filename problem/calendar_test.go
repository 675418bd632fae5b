package problem

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

func randomCalendar(r *rand.Rand) *Calendar {
	day := time.Date(2027, 3, 1+r.IntN(7), 0, 0, 0, 0, time.UTC)
	c := &Calendar{Start: day.Add(time.Duration(r.IntN(24)) * time.Hour), Tick: time.Hour}
	for weekday := range r.IntN(8) {
		for hour := r.IntN(12); hour < 24; hour += r.IntN(12) {
			from := hour
			hour = min(24, hour+1+r.IntN(12))
			c.Week[weekday] = append(c.Week[weekday], Shift{time.Duration(from) * time.Hour, time.Duration(hour) * time.Hour})
		}
	}
	for range r.IntN(4) {
		day = day.AddDate(0, 0, r.IntN(4))
		c.Holidays = append(c.Holidays, day)
		day = day.AddDate(0, 0, 1)
	}
	return c
}

func openAt(c *Calendar, date time.Time) bool {
	midnight := date.Truncate(24 * time.Hour)
	within := func(s Shift) bool { return s.From <= date.Sub(midnight) && date.Sub(midnight) < s.To }
	return !slices.ContainsFunc(c.Holidays, midnight.Equal) && (!c.hasShifts() || slices.ContainsFunc(c.Week[date.Weekday()], within))
}

func TestCalendarAgreesWithWalkingHourByHour(t *testing.T) {
	for seed := range uint64(60) {
		c := randomCalendar(rand.New(rand.NewPCG(seed, 1)))
		if err := c.Validate(); err != nil {
			t.Fatal(err)
		}
		var worked int64
		for date := c.Start; date.Before(c.Start.AddDate(0, 0, 20)); date = date.Add(time.Hour) {
			if ticks, exact := c.Ticks(date); ticks != worked || !exact {
				t.Fatalf("seed %d: %v is tick %d, %v; want %d", seed, date, ticks, exact, worked)
			}
			if !openAt(c, date) {
				continue
			}
			if start, end := c.StartOf(worked), c.EndOf(worked+1); !start.Equal(date) || !end.Equal(date.Add(time.Hour)) {
				t.Fatalf("seed %d: tick %d runs from %v to %v; want the hour from %v", seed, worked, start, end, date)
			}
			worked++
		}
	}
}

func TestCalendarAtItsEdges(t *testing.T) {
	c := &Calendar{Start: time.Date(2027, 3, 5, 16, 0, 0, 0, time.UTC), Tick: 250 * time.Millisecond}
	for day := time.Monday; day <= time.Friday; day++ {
		c.Week[day] = []Shift{{8 * time.Hour, 16*time.Hour + 30*time.Minute}}
	}
	c.Holidays = []time.Time{time.Date(2027, 3, 8, 0, 0, 0, 0, time.UTC)}
	for got, want := range map[string]string{
		FormatDate(c.EndOf(7200)):     "2027-03-05 16:30",
		FormatDate(c.StartOf(7200)):   "2027-03-09 08:00",
		FormatDate(c.EndOf(7201)):     "2027-03-09 08:00:00.25",
		FormatDate(c.EndOf(MaxTotal)): "9999-12-31 23:59:59",
		c.Hours():                     "Mon-Fri 08:00-16:30; closed 2027-03-08",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if ticks, exact := c.Ticks(c.Start.Add(-time.Millisecond)); ticks != -1 || exact {
		t.Errorf("just before the start: got %d, %v", ticks, exact)
	}
}
