package instance

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/formats/internal/table"
)

// spellings guards the labels that tie the rows of a table together. One machine typed in two ways
// would become two machines, and the optimum would be wrong without a sign of it.
type spellings struct {
	meant map[string]string // by label as typed
	first map[string]string // by essence
}

func newSpellings() spellings { return spellings{map[string]string{}, map[string]string{}} }

// of returns the first spelling of a label. Differences that cannot be seen do not count. One of
// case, spacing, punctuation or leading zeros may be meant or not, and is an error.
func (s spellings) of(label string) (string, error) {
	if number.Is(label) {
		return label, nil
	}
	if meant, known := s.meant[label]; known {
		return meant, nil
	}
	if err := table.Fault(label); err != nil {
		return "", err
	}
	key := essence(label)
	first, known := s.first[key]
	if !known {
		first, s.first[key] = label, label
	} else if appearance(first) != appearance(label) {
		return "", fmt.Errorf("%s and %s look like two spellings of one name; make them equal, or clearly different", input.Quote(first), input.Quote(label))
	}
	if len(s.meant) < maxRichJobs {
		s.meant[label] = first
	}
	return first, nil
}

func appearance(label string) string {
	return strings.Join(strings.Fields(norm.NFKC.String(label)), " ")
}

// essence drops case, a closing full stop, the marks between words, and zeros that lead a number. It
// keeps a mark between two digits, since M1-1 is not M11.
func essence(label string) string {
	text := []rune(strings.TrimSuffix(strings.ToLower(appearance(label)), "."))
	var kept []rune
	for i, r := range text {
		inner := i > 0 && i < len(text)-1
		afterDigit := len(kept) > 0 && unicode.IsDigit(kept[len(kept)-1])
		beforeDigit := i < len(text)-1 && unicode.IsDigit(text[i+1])
		switch isMark := strings.ContainsRune(" -_.#–", r); {
		case inner && isMark && (!afterDigit || !beforeDigit):
		case r == '0' && beforeDigit && len(kept) > 0 && unicode.IsLetter(kept[len(kept)-1]):
		default:
			kept = append(kept, r)
		}
	}
	return string(kept)
}
