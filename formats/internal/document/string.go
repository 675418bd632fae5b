package document

import (
	"fmt"
	"unicode/utf8"

	"github.com/schedsat/schedsat/internal/printable"
)

// AppendString writes text as a string that is valid in both JSON and YAML, and safe on a terminal.
func AppendString(buf []byte, text string) []byte {
	buf = append(buf, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			buf = append(buf, '\\', byte(r))
		case ' ' <= r && r <= '~':
			buf = append(buf, byte(r))
		case printable.Steers(r) || r == 0xfeff || r == 0xfffe || r == 0xffff:
			buf = fmt.Appendf(buf, `\u%04x`, r)
		default:
			buf = utf8.AppendRune(buf, r)
		}
	}
	return append(buf, '"')
}
