// Package printable keeps names from a user's file from acting on a terminal.
package printable

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Steers reports whether r moves the cursor, starts an escape sequence or reorders a line.
func Steers(r rune) bool {
	return unicode.IsControl(r) || r >= 0x61c && (unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029')
}

// Is reports whether text can be shown as it is.
func Is(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' {
			return utf8.ValidString(text) && !strings.ContainsFunc(text, Steers)
		}
	}
	return true
}

// Trimmed reports whether text can be shown as it is, and has no surrounding space to lose.
func Trimmed(text string) bool { return Is(text) && strings.TrimSpace(text) == text }

// Text returns text for a message: as it is if that is safe, and quoted otherwise.
func Text(text string) string {
	if Is(text) {
		return text
	}
	return strconv.Quote(text)
}

// String spells out, as Go escapes, the characters that steer.
func String(text string) string {
	if Is(text) {
		return text
	}
	var b strings.Builder
	for _, r := range strings.ToValidUTF8(text, "\uFFFD") {
		if Steers(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
