package input

import (
	"iter"
	"strings"
)

// Lines yields the lines that are not blank, with their numbers and without surrounding space.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number := 1; text != ""; number++ {
			var line string
			line, text, _ = strings.Cut(text, "\n")
			if line = strings.TrimSpace(line); line != "" && !yield(number, line) {
				return
			}
		}
	}
}

// Word splits off the first word of text. It is "" if only space is left.
func Word(text string) (word, rest string) {
	start := 0
	for start < len(text) && isSpace(text[start]) {
		start++
	}
	end := start
	for end < len(text) && !isSpace(text[end]) {
		end++
	}
	return text[start:end], text[end:]
}

// Words yields the words of text.
func Words(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for word, rest := Word(text); word != "" && yield(word); {
			word, rest = Word(rest)
		}
	}
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }
