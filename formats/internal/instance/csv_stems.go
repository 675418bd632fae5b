package instance

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/schedsat/schedsat/formats/internal/table"
)

// stem is a heading without the number that tells it from its like, as in "Op 2 machine" or "Time.1".
type stem struct {
	table.Heading        // with the words that are left
	number        string // without leading zeros; "" if there is none
	meaning       int
	alternate     bool // a word such as "alt" has been taken out
}

var (
	alternateWord = regexp.MustCompile(`^(` + alternateWords + `)$`)
	ordinalEnding = regexp.MustCompile(`(\d)(?:st|nd|rd|th)\b`)
	ordinals      = []string{"first", "second", "third", "fourth", "fifth", "sixth"}
)

// withDigits writes "1st machine" and "Machine A" with a plain 1.
func withDigits(heading string) string {
	if last := len(heading) - 1; last > 1 && strings.ContainsRune(" _", rune(heading[last-1])) && 'A' <= heading[last] && heading[last] <= 'G' {
		return heading[:last] + string('1'+heading[last]-'A')
	}
	return ordinalEnding.ReplaceAllString(heading, "$1")
}

func stemOf(h table.Heading) stem {
	s := stem{}
	text := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return r
		}
		if s.number != "" || r != '0' {
			s.number += string(r)
		}
		return ' '
	}, withDigits(h.Text))
	s.Heading = table.ParseHeading(strings.TrimFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != ')' && r != ']' }))
	s.Text, s.Index = h.Text, h.Index
	var words []string
	for _, word := range s.Words {
		switch place := slices.Index(ordinals, word); {
		case place >= 0:
			s.number = string(rune('1' + place))
		case word == "next":
			s.number = "2"
		case alternateWord.MatchString(word), word == "primary", word == "preferred":
			s.alternate = true
		default:
			words = append(words, word)
		}
	}
	if s.Words = words; len(words) > 1 && s.number != "" && isStepWord(words[0]) {
		s.Words = words[1:]
	}
	s.meaning = s.judge()
	return s
}

func isStepWord(word string) bool {
	return slices.Contains([]string{"op", "oper", "operation", "step", "stage", "task", "process"}, word)
}

// judge also knows the initials in "M1, T1" and "M1, P1".
func (s stem) judge() int {
	switch name := s.Name(); {
	case isTime(s.Text):
		return meansNothing
	case s.number != "" && name == "m":
		return colMachine
	case s.number != "" && (name == "t" || name == "d"):
		return colDuration
	}
	meaning := meaningOf(s.Heading)
	if meaning == colMachineName && s.number != "" {
		return colMachine
	}
	return meaning
}
