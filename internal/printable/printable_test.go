package printable

import "testing"

func TestString(t *testing.T) {
	for text, want := range map[string]string{
		`日本語 "é" \ <b>`:    `日本語 "é" \ <b>`,
		"a\nb\t\x1b[2J":    `a\nb\t\x1b[2J`,
		"\u009b\u202e\xff": `\u009b\u202e` + "\uFFFD",
	} {
		if got := String(text); got != want {
			t.Errorf("String(%q) = %q; want %q", text, got, want)
		}
	}
}
