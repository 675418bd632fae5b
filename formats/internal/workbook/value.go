package workbook

// A workbook stores dates and times as numbers of days, and only a cell's number format says so.

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/schedsat/schedsat/formats/internal/table"
)

// cell is what the XML says of a cell besides its value.
type cell struct {
	kind    string
	style   int
	formula bool
	stored  bool // it has an element for its value
}

// numberKind is what a number format shows a number as.
type numberKind int

const (
	plainNumber numberKind = iota
	dayOnly
	dayAndClock
	clockOnly
	elapsed
)

func (b *Book) value(c cell, stored string) (string, error) {
	switch {
	case stored == "" && c.formula && (c.kind != "str" || !c.stored):
		return table.Uncalculated, nil
	case stored == "":
		return "", nil
	}
	switch c.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(stored))
		if err != nil || i < 0 || i >= len(b.strings) {
			return "", errors.New("a cell refers to a text that does not exist")
		}
		return b.strings[i], nil
	case "b":
		return strconv.FormatBool(stored != "0"), nil
	case "d":
		if b.kindOf(c.style) == dayOnly {
			return strings.TrimSuffix(stored, "T00:00:00"), nil
		}
		return stored, nil
	case "", "n":
		value, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return stored, nil
		}
		return b.number(value, b.kindOf(c.style)), nil
	}
	return unescape(stored), nil
}

func (b *Book) number(value float64, kind numberKind) string {
	const lastDay, firstLikelyDate = 2958465, 367 // the end of 9999; a time of more than a year is a date
	if kind == plainNumber || value < 0 || value > lastDay {
		return decimal(value)
	}
	const millisecondsPerDay = 86400e3
	days := math.Floor(value)
	clock := time.Duration(math.Round((value-days)*millisecondsPerDay)) * time.Millisecond
	switch {
	case kind != elapsed && days == 0 && clock < 24*time.Hour:
		return time.Time{}.Add(clock).Format("15:04:05.999")
	case kind == elapsed || kind == clockOnly && days < firstLikelyDate:
		milliseconds := int64(days)*millisecondsPerDay + clock.Milliseconds()
		if milliseconds%60e3 == 0 {
			return fmt.Sprintf("%dmin", milliseconds/60e3)
		}
		return decimal(float64(milliseconds)/1e3) + "s"
	}
	date, err := excelize.ExcelDateToTime(days, b.date1904)
	switch {
	case err != nil:
		return decimal(value)
	case kind == dayOnly && clock == 0:
		return date.Format(time.DateOnly)
	}
	return date.Add(clock).Format("2006-01-02 15:04:05.999")
}

// decimal writes a number to 15 digits. It avoids three decimals, which a reader of tables may take
// for a group of thousands.
func decimal(value float64) string {
	if value != math.Trunc(value) {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	}
	text := strconv.FormatFloat(value, 'f', -1, 64)
	if whole, fraction, _ := strings.Cut(text, "."); len(fraction) == 3 && whole != "0" {
		text += "0"
	}
	return text
}

func (b *Book) kindOf(style int) numberKind {
	kind, known := b.kinds[style]
	if known {
		return kind
	}
	styles := b.file.Styles
	if styles == nil || styles.CellXfs == nil || style < 0 || style >= len(styles.CellXfs.Xf) || styles.CellXfs.Xf[style].NumFmtID == nil {
		return plainNumber
	}
	id := *styles.CellXfs.Xf[style].NumFmtID
	kind = builtInKind(id)
	if styles.NumFmts != nil {
		for _, format := range styles.NumFmts.NumFmt {
			if format.NumFmtID == id {
				kind = customKind(format.FormatCode)
			}
		}
	}
	b.kinds[style] = kind
	return kind
}

// builtInKind knows the formats that ECMA-376 numbers, with those of East Asian locales.
func builtInKind(id int) numberKind {
	switch {
	case id == 22:
		return dayAndClock
	case 18 <= id && id <= 21, id == 32, id == 33:
		return clockOnly
	case 45 <= id && id <= 47:
		return elapsed
	case 14 <= id && id <= 17, 27 <= id && id <= 36, 50 <= id && id <= 58:
		return dayOnly
	}
	return plainNumber
}

var (
	literals     = regexp.MustCompile(`"[^"]*"|[\\_*].|general|am/pm`)
	elapsedField = regexp.MustCompile(`\[(h+|m+|s+)\]`)
	brackets     = regexp.MustCompile(`\[[^\]]*\]`)
)

func customKind(code string) numberKind {
	code = literals.ReplaceAllString(strings.ToLower(code), "")
	if elapsedField.MatchString(code) {
		return elapsed
	}
	code = brackets.ReplaceAllString(code, "")
	day, hours, seconds := strings.ContainsAny(code, "dy"), strings.Contains(code, "h"), strings.Contains(code, "s")
	switch {
	case strings.ContainsAny(code, "#?") || strings.HasPrefix(code, "0"):
		return plainNumber
	case day && hours:
		return dayAndClock
	case day:
		return dayOnly
	case hours:
		return clockOnly
	case seconds:
		return elapsed
	}
	return plainNumber
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape undoes the spelling _x000D_ of characters that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}
