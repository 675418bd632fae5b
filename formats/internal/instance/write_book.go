package instance

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/schedsat/schedsat/formats/internal/calendar"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/internal/printable"
	"github.com/schedsat/schedsat/problem"
)

// WriteBook writes an instance as a workbook: its jobs, and a sheet for each other table that it has.
func WriteBook(w io.Writer, in *problem.Instance) error {
	sheets := []sheet{jobSheet(in)}
	if len(in.Workshop.Changeovers) > 0 {
		sheets = append(sheets, changeoverSheet(in))
	}
	if len(in.Workshop.Downtime) > 0 {
		sheets = append(sheets, downtimeSheet(in))
	}
	if c := in.Calendar; c != nil {
		if c.Pauses() {
			sheets = append(sheets, hoursSheet(c))
		}
		start := []cell{{text: "start"}, {problem.FormatDate(c.Start), dateCell}}
		sheets = append(sheets, sheet{name: "Settings", header: []string{"setting", "value"}, rows: slices.Values([][]cell{start})})
	}
	return writeSheets(w, sheets)
}

func hoursSheet(c *problem.Calendar) sheet {
	var rows [][]cell
	week := problem.Calendar{Week: c.Week}
	for clause := range parts(week.Hours(), ";") {
		days, hours, _ := strings.Cut(clause, " ")
		rows = append(rows, texts(days, hours))
	}
	for _, holiday := range c.Holidays {
		rows = append(rows, []cell{{holiday.Format(time.DateOnly), dateCell}, {text: "closed"}})
	}
	return sheet{name: "Working hours", header: []string{"day", "hours"}, rows: slices.Values(rows)}
}

// bookWriter holds a workbook and its styles.
type bookWriter struct {
	*excelize.File
	heading, comment, text, day, moment int
}

func writeSheets(w io.Writer, sheets []sheet) (err error) {
	b := bookWriter{File: excelize.NewFile()}
	defer b.Close()
	const textFormat = 49
	dayFormat, momentFormat := "yyyy-mm-dd", "yyyy-mm-dd hh:mm"
	for _, s := range []struct {
		id    *int
		style excelize.Style
	}{
		{&b.heading, excelize.Style{Font: &excelize.Font{Bold: true}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"DDE5F0"}}}},
		{&b.comment, excelize.Style{Font: &excelize.Font{Italic: true, Color: "666666"}}},
		{&b.text, excelize.Style{NumFmt: textFormat}},
		{&b.day, excelize.Style{CustomNumFmt: &dayFormat}},
		{&b.moment, excelize.Style{CustomNumFmt: &momentFormat}},
	} {
		if *s.id, err = b.NewStyle(&s.style); err != nil {
			return err
		}
	}
	if err := b.SetSheetName(b.GetSheetName(0), sheets[0].name); err != nil {
		return err
	}
	for _, s := range sheets {
		if err := b.writeSheet(s); err != nil {
			return err
		}
	}
	return b.Write(w)
}

func (b *bookWriter) writeSheet(s sheet) error {
	const columnWidth = 18
	if _, err := b.NewSheet(s.name); err != nil {
		return err
	}
	stream, err := b.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	var top [][]any
	for line := range strings.Lines(s.comment) {
		top = append(top, []any{excelize.Cell{StyleID: b.comment, Value: "# " + strings.TrimSpace(line)}})
	}
	var header []any
	for _, heading := range s.header {
		header = append(header, excelize.Cell{StyleID: b.heading, Value: heading})
	}
	top = append(top, header)
	frozen := &excelize.Panes{Freeze: true, YSplit: len(top), TopLeftCell: "A" + strconv.Itoa(len(top)+1), ActivePane: "bottomLeft"}
	err = cmp.Or(stream.SetColWidth(1, len(header), columnWidth), stream.SetPanes(frozen))
	line := 0
	put := func(values []any) {
		if line++; line > excelize.TotalRows {
			err = fmt.Errorf("a sheet holds at most %d rows", excelize.TotalRows)
		} else if err == nil {
			err = stream.SetRow("A"+strconv.Itoa(line), values)
		}
	}
	for _, values := range top {
		put(values)
	}
	for row := range s.rows {
		values := make([]any, len(row))
		for i := 0; i < len(row) && err == nil; i++ {
			values[i], err = b.value(row[i])
		}
		if put(values); err != nil {
			return err
		}
	}
	return cmp.Or(err, stream.Flush())
}

// value types a cell. What a spreadsheet's numbers cannot hold exactly stays text, and text is never a formula.
func (b *bookWriter) value(c cell) (any, error) {
	const exactDigits, firstYear = 15, 1901
	switch {
	case c.text == "":
		return nil, nil
	case c.kind == numberCell && len(c.text) <= exactDigits:
		return strconv.ParseFloat(c.text, 64)
	case c.kind == dateCell:
		if date, err := calendar.ParseDate(c.text, ""); err == nil && date.Clock%time.Second == 0 && date.Day.Year() >= firstYear {
			if date.HasClock {
				return excelize.Cell{StyleID: b.moment, Value: date.Time()}, nil
			}
			return excelize.Cell{StyleID: b.day, Value: date.Day}, nil
		}
	case !printable.Trimmed(c.text) || table.Unprotect(c.text) != c.text:
		c.text = table.Protect(c.text)
	}
	if utf8.RuneCountInString(c.text) > excelize.TotalCellChars/2 {
		return nil, fmt.Errorf("a cell holds at most %d characters", excelize.TotalCellChars/2)
	}
	return excelize.Cell{StyleID: b.text, Value: c.text}, nil
}
