package calendar

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/problem"
)

var dateSpellings = map[string][]string{
	"2027-03-14 00:00": {
		"2027-03-14", "2027/3/14", "14.03.2027", "14.3.27", "14/03/2027", "3/14/27", "14-03-2027", "14 Mar 2027", "14-MAR-27", "14. März 2027",
		"March 14, 2027", "Sunday, March 14th, 2027", "Sun 14/03/2027", "2027年3月14日", "2027-03-13 24:00", "3/14/2027 12:00 AM",
	},
	"2027-03-04 16:30":      {"2027-03-04T16:30", "2027-03-04T16:30:00.000Z", "2027-03-04 16:30:00+01:00", "04.03.2027 16:30 Uhr", "4 Mar 2027, 4:30 p.m.", "Mar 4, 2027 at 4:30\u202fPM"},
	"2027-03-03 12:00:05.5": {"03/03/2027 12:00:05,5"},
}

func TestSpellingsOfDates(t *testing.T) {
	for want, texts := range dateSpellings {
		for _, text := range texts {
			if got, err := ParseDate(text, ""); err != nil || problem.FormatDate(got.Time()) != want {
				t.Errorf("%q: got %v, %v; want %s", text, got.Time(), err, want)
			}
		}
	}
	for order, want := range map[Order]time.Month{DayFirst: time.April, MonthFirst: time.March} {
		if got, err := ParseDate("03/04/2027", order); err != nil || got.Day.Month() != want || got.HasClock {
			t.Errorf("%s: got %+v, %v", order, got, err)
		}
	}
	for text, want := range map[string]string{
		"03/04/2027": "--date-order", "2027-02-29": "does not have", "13/13/2027": "does not have", "25:00": "not a date", "13pm": "not a date",
		"90": "not a date", "1h 30m": "not a date", "1 day, 2:00:00": "not a date", "2h30": "not a date",
	} {
		if _, err := ParseDate(text, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

var hourSpellings = map[string][]string{
	"Mon-Fri 08:00-16:30":                              {"Monday to Friday, 08:00 to 16:30", "weekdays 8am–4:30pm; Sat, Sun closed", "Mo-Fr 8.00-12.00, 11:00-16:30", "daily 8-16:30 except weekends"},
	"Mon-Thu 08:00-12:00 12:30-16:00; Fri 08:00-12:00": {"Mon-Thu 8-16, Fri 8-12:15; break 12:00-12:30", "mon,tue,wed,thu 8-16 with a break from 12 to 12:30, fri 8-12"},
	"Mon 00:00-02:00 02:30-06:00; Sun 22:00-24:00":     {"Sun 22:00-06:00 break 02:00-02:30"},
	"Mon-Fri 00:00-24:00":                              {"Mon-Fri", "closed Sat-Sun"},
	"closed 2027-12-24 2027-12-25 2027-12-26":          {"holidays 24.12.2027 to 26 Dec 2027, 2027-12-25"},
	"Mon-Sun 09:00-17:00; closed 2027-01-01":           {"9:00-17:00, closed 2027-01-01"},
}

func TestSpellingsOfHours(t *testing.T) {
	for want, texts := range hourSpellings {
		for _, text := range append(texts, want) {
			if c, err := Parse("2027-03-01", text); err != nil {
				t.Errorf("%q: %v", text, err)
			} else if c.Hours() != want {
				t.Errorf("%q: got %s, want %s", text, c.Hours(), want)
			}
		}
	}
	for text, want := range map[string]string{
		"Mon-Fri 9-5": "24-hour clock", "Mon-": "no end", "Mon 8:00": `cannot read "8:00"`, "Moon 8-16": `cannot read "moon"`, "2027-01-04 8-12": "only be a closed day",
		"closed 2027-01-04 8-12": "whole day", "Mon 8-9 break 7-10": "no time", "closed 2000-01-01 to 2100-01-01": "limit", "closed 03/04/2027": "--date-order",
	} {
		if _, err := Parse("2027-03-01", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzCalendar(f *testing.F) {
	for hours, texts := range hourSpellings {
		f.Add("3/14/27 4pm", hours)
		f.Add("14 Mar 2027", texts[0])
	}
	f.Fuzz(func(t *testing.T, start, hours string) {
		c, err := Parse(start, hours)
		if err != nil || c.Start.Year() > 9999 {
			return
		}
		again, err := Parse(problem.FormatDate(c.Start), c.Hours())
		if err != nil || !reflect.DeepEqual(again, c) {
			t.Fatalf("%q reads back as %+v, %v", c.Hours(), again, err)
		}
		c.Tick = time.Second
		if err := c.Validate(); err != nil {
			t.Fatal(err)
		}
	})
}
