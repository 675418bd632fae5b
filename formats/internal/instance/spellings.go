package instance

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
)

// spellings guards the labels that tie the rows of a table together. One machine typed in two ways
// would become two machines, and the optimum would be wrong without a sign of it.
type spellings struct {
	meant map[string]string // by label as typed
	first map[string]string // by label without case and closing full stop
}

func newSpellings() spellings { return spellings{map[string]string{}, map[string]string{}} }

// of returns the first spelling of a label. Differences that cannot be seen do not count; one of
// case or of a full stop may be meant or not, and is an error.
func (s spellings) of(label string) (string, error) {
	if number.Is(label) {
		return label, nil
	}
	if meant, known := s.meant[label]; known {
		return meant, nil
	}
	key := strings.TrimSuffix(strings.ToLower(appearance(label)), ".")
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
