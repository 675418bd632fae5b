package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

var (
	errTooManyCells = limitError{fmt.Errorf("a sheet has more cells than the limit of %d; save it as CSV", maxCells)}
	errTooMuchText  = limitError{fmt.Errorf("the workbook holds more text than the limit of %d MiB; save the sheet as CSV", maxText>>20)}
)

// walker calls its functions for the elements of a part. It passes over phonetic readings, which
// stand beside Japanese text.
type walker struct {
	start func(xml.StartElement) error
	end   func(name string) error
	text  []byte // of the elements v and t, until a function takes it
}

func (w *walker) walk(d *xml.Decoder) error {
	const deepest = 64
	var open []string
	for rooted := false; ; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) && rooted && len(open) == 0 {
			return nil
		}
		switch t := token.(type) {
		case xml.StartElement:
			open, rooted = append(open, t.Name.Local), true
			err = w.start(t)
		case xml.EndElement:
			if len(open) == 0 || open[len(open)-1] != t.Name.Local {
				return errors.New("its XML is not well formed")
			}
			open = open[:len(open)-1]
			err = w.end(t.Name.Local)
		case xml.CharData:
			if n := len(open); n > 1 && (open[n-1] == "v" || open[n-1] == "t" && open[n-2] != "rPh") {
				w.text = append(w.text, t...)
			}
		}
		switch {
		case err != nil:
			return err
		case len(open) > deepest:
			return errors.New("its XML is nested too deeply")
		case len(w.text) > maxText:
			return errTooMuchText
		}
	}
}

func (w *walker) take() string {
	text := string(w.text)
	w.text = w.text[:0]
	return text
}

func (b *Book) readStrings(d *xml.Decoder) error {
	size := 0
	w := walker{start: func(xml.StartElement) error { return nil }}
	w.end = func(name string) error {
		if name != "si" {
			return nil
		}
		if size += len(w.text); size > maxText || len(b.strings) == maxCells {
			return errTooMuchText
		}
		b.strings = append(b.strings, unescape(w.take()))
		return nil
	}
	return w.walk(d)
}

// grid is a sheet being read.
type grid struct {
	*Book
	walker
	rows        [][]string
	cells       int
	row, column int // of the current cell, from 1
	cell        cell
	hiddenRow   bool
	hidden      map[int]bool // rows with cells
}

// Text returns a sheet as CSV, and the number of its rows that are hidden, which it includes.
//
// A formula gives its stored value, and a cell merged over several rows is repeated in each. A date
// is "2027-03-04" or "2027-03-04 16:30:00", a time of day "16:30:00", and an elapsed time "90min" or
// "90s". A number has the 15 digits that spreadsheets work with, and a decimal point. A line break
// within a cell is "\r".
func (b *Book) Text(s Sheet) (text string, hiddenRows int, err error) {
	g := &grid{Book: b, hidden: map[int]bool{}}
	g.start, g.end = g.enter, g.leave
	if err := b.decode(s.part, g.walk); err != nil {
		return "", 0, err
	}
	var csv strings.Builder
	escape := strings.NewReplacer(`"`, `""`, "\r\n", "\r", "\n", "\r", "\x00", "")
	for _, row := range g.rows {
		for i, cell := range row {
			if i > 0 {
				csv.WriteByte(',')
			}
			if strings.ContainsAny(cell, "\",;|\t\r\n\x00") {
				cell = `"` + escape.Replace(cell) + `"`
			}
			if csv.WriteString(cell); csv.Len() > b.textLeft {
				return "", 0, errTooMuchText
			}
		}
		csv.WriteByte('\n')
	}
	b.textLeft -= csv.Len()
	return csv.String(), len(g.hidden), nil
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (g *grid) enter(e xml.StartElement) (err error) {
	switch e.Name.Local {
	case "row":
		g.row, g.column = g.row+1, 0
		g.hiddenRow, _ = strconv.ParseBool(attribute(e, "hidden"))
		if number := attribute(e, "r"); number != "" {
			g.row, err = strconv.Atoi(number)
		}
	case "c":
		g.column++
		g.cell = cell{kind: attribute(e, "t")}
		g.cell.style, _ = strconv.Atoi(attribute(e, "s"))
		if name := attribute(e, "r"); name != "" {
			g.column, g.row, err = excelize.CellNameToCoordinates(name)
		}
	case "f":
		g.cell.formula = true
	case "v":
		g.cell.stored = true
	case "mergeCell":
		err = g.merge(attribute(e, "ref"))
	}
	return err
}

func (g *grid) leave(name string) error {
	if name != "c" {
		return nil
	}
	text, err := g.value(g.cell, g.take())
	if err != nil || text == "" {
		return err
	}
	if g.hiddenRow {
		g.hidden[g.row] = true
	}
	return g.set(g.row, g.column, text)
}

func (g *grid) set(row, column int, text string) error {
	if row < 1 || row > excelize.TotalRows || column < 1 || column > excelize.MaxColumns {
		return errors.New("a cell lies outside the sheet")
	}
	if row > len(g.rows) {
		g.rows = append(g.rows, make([][]string, row-len(g.rows))...)
	}
	cells := &g.rows[row-1]
	missing := max(0, column-len(*cells))
	if g.cells += max(1, missing); g.cells > maxCells {
		return errTooManyCells
	}
	*cells = append(*cells, make([]string, missing)...)
	(*cells)[column-1] = text
	return nil
}

// merge repeats a merged cell down its first column, in the rows that hold anything else.
func (g *grid) merge(area string) error {
	first, last, _ := strings.Cut(area, ":")
	column, top, err := excelize.CellNameToCoordinates(first)
	if err != nil || last == "" || top > len(g.rows) || column > len(g.rows[top-1]) {
		return err
	}
	_, bottom, err := excelize.CellNameToCoordinates(last)
	for row := top + 1; row <= min(bottom, len(g.rows)) && err == nil; row++ {
		if len(g.rows[row-1]) > 0 {
			err = g.set(row, column, g.rows[top-1][column-1])
		} else if g.cells++; g.cells > maxCells {
			err = errTooManyCells
		}
	}
	return err
}
