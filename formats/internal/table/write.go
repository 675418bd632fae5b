package table

import (
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/internal/printable"
)

// A spreadsheet runs a cell that starts with one of these, but for the apostrophe, which stops that.
const formulaStarts = "=+-@'"

// Protect puts an apostrophe before text that a spreadsheet would run, and before a quoted string
// that stands for text with control characters or surrounding space.
func Protect(text string) string {
	switch {
	case text == "":
		return text
	case !printable.Trimmed(text):
		return "'" + strconv.Quote(text)
	case strings.IndexByte(formulaStarts, text[0]) >= 0:
		return "'" + text
	}
	return text
}

// AppendText writes protected text as a cell.
func AppendText(buf []byte, text string) []byte {
	text = Protect(text)
	if !strings.ContainsFunc(text, func(r rune) bool { return r == '"' || r == ',' || r == ';' }) {
		return append(buf, text...)
	}
	buf = append(buf, '"')
	buf = append(buf, strings.ReplaceAll(text, `"`, `""`)...)
	return append(buf, '"')
}

// Unprotect undoes the apostrophe of AppendText.
func Unprotect(cell string) string {
	if len(cell) < 2 || cell[0] != '\'' {
		return cell
	}
	if strings.IndexByte(formulaStarts, cell[1]) >= 0 {
		return cell[1:]
	}
	if text, err := strconv.Unquote(cell[1:]); err == nil && cell[1] == '"' {
		return text
	}
	return cell
}
