package timings

// Some JUnit writers print times as the machine's locale does: 14,029.255 or 0,160. Most such
// numbers have one reading. 1,234 has two, and only the other times of its report can settle it.

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// micros is a time in microseconds.
type micros int64

const (
	millisecond micros = 1000
	second             = 1000 * millisecond
	noTime      micros = -1
)

// fromSeconds rounds a time. One that is negative, as after a change of the clock, is no time.
func fromSeconds(seconds float64) (micros, error) {
	switch {
	case seconds < 0 || math.IsNaN(seconds):
		return noTime, nil
	case seconds > float64(maxTime/second):
		return noTime, fmt.Errorf("a time of %g seconds is more than the limit of %d", seconds, maxTime/second)
	}
	return micros(math.Round(seconds * float64(second))), nil
}

// reading is a time as a report spells it.
type reading struct {
	time      micros // with a comma as the decimal mark, if it is ambiguous
	ambiguous bool
}

// notation learns the decimal mark of one report.
type notation struct {
	point, comma bool   // some time certainly has this decimal mark
	doubt        string // the first ambiguous time
	doubtLine    int
	word         error // about the first time that is a word, such as N/A
}

var (
	eitherMark = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)
	pointMark  = regexp.MustCompile(`^[1-9]\d{0,2}([,'’ \x{a0}\x{202f}]\d{3})+(\.\d*)?$`)
	commaMark  = regexp.MustCompile(`^-?(\d+|[1-9]\d{0,2}([.'’ \x{a0}\x{202f}]\d{3})+),\d+([eE][-+]?\d+)?$`)
	ungroup    = strings.NewReplacer(",", "", "'", "", "’", "", " ", "", "\u00a0", "", "\u202f", "")
)

func (n *notation) parse(text string, line int) (reading, error) {
	var r reading
	number := strings.TrimSpace(strings.TrimSuffix(text, "s"))
	if number == "" {
		return reading{time: noTime}, nil
	}
	seconds, err := strconv.ParseFloat(number, 64)
	switch {
	case isWord(text):
		if n.word == nil {
			n.word = onLine(line, errWord(text))
		}
		return reading{time: noTime}, nil
	case err == nil:
		n.point = n.point || strings.Contains(number, ".")
	case commaMark.MatchString(number):
		if r.ambiguous = eitherMark.MatchString(number); !r.ambiguous {
			n.comma = true
		} else if n.doubt == "" {
			n.doubt, n.doubtLine = number, line
		}
		whole, fraction, _ := strings.Cut(strings.ReplaceAll(number, ".", ""), ",")
		seconds, err = strconv.ParseFloat(ungroup.Replace(whole)+"."+fraction, 64)
	case pointMark.MatchString(number):
		n.point = n.point || strings.ContainsAny(number, ".,")
		seconds, err = strconv.ParseFloat(ungroup.Replace(number), 64)
	}
	if err != nil {
		return r, fmt.Errorf("the time %s is not a number of seconds", quote(text))
	}
	r.time, err = fromSeconds(seconds)
	return r, err
}

// isWord reports whether a time has no digits. Writers put N/A, NaN or null where they know none.
func isWord(time string) bool { return !strings.ContainsAny(time, "0123456789") }

func errWord(time string) error {
	return fmt.Errorf("the time %s is no number, so tests with such a time count as untimed", quote(time))
}

// settle decides how the ambiguous times are read, and leaves a note of it in the report.
func (n *notation) settle(rep *report) error {
	if n.word != nil {
		rep.notes = append(rep.notes, n.word)
	}
	if n.doubt == "" {
		return nil
	}
	small, large := strings.Replace(n.doubt, ",", ".", 1), strings.Replace(n.doubt, ",", "", 1)
	if n.point == n.comma {
		return onLine(n.doubtLine, fmt.Errorf("the time %q is ambiguous: it may be %s or %s seconds; "+
			"write it in one of those forms, or run the tests with an English locale", n.doubt, small, large))
	}
	chosen, mark := small, "comma"
	if n.point {
		chosen, mark = large, "point"
	}
	rep.notes = append(rep.notes, onLine(n.doubtLine, fmt.Errorf("the ambiguous time %q is read as %s seconds, since other times have a decimal %s",
		n.doubt, chosen, mark)))
	return nil
}

// value returns a time once the notation is settled.
func (n *notation) value(r reading) micros {
	if r.ambiguous && n.point {
		return r.time * 1000
	}
	return r.time
}
