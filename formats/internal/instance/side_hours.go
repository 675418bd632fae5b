package instance

// A table of working hours has a row for each day or range of days, and one for each closed date. It
// is put into the words that --working-hours takes, row by row.

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
)

const (
	hoursDay = iota
	hoursFrom
	hoursTo
	hoursSpan
	hoursBreakFrom
	hoursBreakTo
	hoursBreak
	hoursDate
	hoursMachine
)

var hoursColumns = table.Schema{
	hoursDay:       {Key: "day", Synonyms: "days weekday weekdays dayofweek tag wochentag"},
	hoursFrom:      {Key: "from", Synonyms: "start starts begin open opens opening starttime shiftstart von beginn"},
	hoursTo:        {Key: "to", Synonyms: "end ends until finish close closes closing endtime shiftend bis ende"},
	hoursSpan:      {Key: "hours", Synonyms: "working openinghours times"},
	hoursBreakFrom: {Key: "break_from", Synonyms: "breakstart lunchstart lunchfrom pausevon pausenbeginn"},
	hoursBreakTo:   {Key: "break_to", Synonyms: "breakend lunchend lunchto pausebis pausenende"},
	hoursBreak:     {Key: "break", Synonyms: "breaks lunch pause"},
	hoursDate:      {Key: "date", Synonyms: "dates datum", Loose: "holiday holidays closed feiertag"},
	hoursMachine:   {Key: "machine", Synonyms: "resource workcenter workcentre station maschine"},
}

// addHours reads a table of working hours or of holidays, or a file in the words of the flag.
func (r *reading) addHours(s source) error {
	t := hoursColumns.Find(s.text, func(t *table.Table) bool {
		return t.Has(hoursDay) || t.Has(hoursDate) || t.Has(hoursFrom) && t.Has(hoursTo)
	})
	if t == nil {
		for line, text := range input.Lines(s.text) {
			if date, err := calendar.ParseDate(text, r.DateOrder); err == nil && date.HasDay {
				text = "closed " + text
			}
			if text, _, _ = strings.Cut(text, "#"); text != "" {
				if err := r.hours.Add(text, r.DateOrder); err != nil {
					return input.At(line, err)
				}
			}
		}
		return nil
	}
	if t.Ragged = s.isSheet; len(r.IgnoreColumns) > 0 {
		(&Options{IgnoreColumns: r.IgnoreColumns}).applyFlags(t, hoursColumns)
	}
	if firstCell(t, t.Index(hoursMachine)) != "" {
		return input.Errorf(t.Line(), "working hours hold for all machines alike, so column %s cannot be used; give one machine's stops as downtime", input.Quote(t.Heading(hoursMachine)))
	}
	r.warnOfUnused(s.name, t, t.Unused())
	dates := &dateColumns{cells: t.Cells(t.Index(hoursDay), t.Index(hoursDate), t.Index(hoursFrom), t.Index(hoursTo))}
	order, err := dates.settle(r.DateOrder)
	if err != nil {
		return err
	}
	days := ""
	return t.Each(func() error {
		if cell := t.Cell(hoursDay); cell != "" || t.Cell(hoursDate) != "" {
			days = cell
		}
		clause, err := hoursClause(t, days, order)
		if err != nil {
			return err
		}
		return r.hours.Add(clause, order)
	})
}

func hoursClause(t *table.Table, days string, order calendar.Order) (string, error) {
	from, to := t.Cell(hoursFrom), t.Cell(hoursTo)
	var closed []string
	for _, cell := range []string{t.Cell(hoursDate), days, from, to} {
		if date, err := calendar.ParseDate(cell, order); err == nil && date.HasDay && date.Clock == 0 {
			closed = append(closed, date.Day.Format(time.DateOnly))
		} else if errors.Is(err, calendar.ErrAmbiguous) || cell != "" && cell == t.Cell(hoursDate) {
			return "", fmt.Errorf("the closed day %w", cmp.Or(err, errors.New("must be a whole day")))
		}
	}
	open := span(from, to) + " " + openHours(t.Cell(hoursSpan))
	switch {
	case len(closed) > 0 && (strings.Contains(open, ":") && len(closed) == 1):
		return "", errors.New("a date is closed for the whole day; for a part of one, use downtime")
	case len(closed) > 0:
		return "closed " + strings.Join(closed, " to "), nil
	case strings.TrimSpace(open) == "":
		return days + " closed", nil
	}
	if breaks := span(t.Cell(hoursBreakFrom), t.Cell(hoursBreakTo)) + " " + openHours(t.Cell(hoursBreak)); strings.TrimSpace(breaks) != "" {
		open += " break " + breaks
	}
	return strings.ReplaceAll(days+" "+open, ";", ","), nil
}

// openHours returns a cell, unless it says that there are no hours.
func openHours(cell string) string {
	if isNone(cell) || strings.EqualFold(cell, "closed") || strings.EqualFold(cell, "off") {
		return ""
	}
	return cell
}

func span(from, to string) string {
	if from, to = openHours(from), openHours(to); from+to == "" {
		return ""
	}
	return clockIn(from) + "-" + clockIn(to)
}

// clockIn rewrites a time that a workbook holds as elapsed, as it does 24:00.
func clockIn(cell string) string {
	if length, err := number.Duration(cell, ""); err == nil && strings.HasSuffix(cell, "min") {
		return fmt.Sprintf("%02d:%02d", int(length.Hours()), int(length.Minutes())%60)
	}
	return cell
}
