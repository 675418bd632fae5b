package instance

// The rows of a job are its route in the order in which they stand, unless their steps are numbered:
// plain numbers, or labels that differ in nothing but one number, such as O1 and O2. A numbered step
// that repeats on different machines is one operation with a choice of them.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/number"
	"github.com/schedsat/schedsat/problem"
)

// skeleton returns a label in lower case, without spaces and with # for each number, and those numbers
// without their leading zeros.
func skeleton(label string) (shape string, numbers []string) {
	var b strings.Builder
	for label != "" {
		rest := strings.TrimLeft(label, "0123456789")
		if digits := label[:len(label)-len(rest)]; digits != "" {
			numbers = append(numbers, strings.TrimLeft(digits, "0"))
			b.WriteByte('#')
		}
		label = strings.TrimLeftFunc(rest, func(r rune) bool { return r < '0' || r > '9' })
		b.WriteString(strings.Join(strings.Fields(strings.ToLower(rest[:len(rest)-len(label)])), ""))
	}
	return b.String(), numbers
}

// rankedEntry is an entry with the number of its step.
type rankedEntry struct {
	entry
	rank int64
}

func (r *shopReader) orderSteps(job *shopJob) error {
	ranked, plain, err := r.rank(job.entries)
	if ranked == nil {
		r.warnOfUnnumbered(job)
		return err
	}
	slices.SortStableFunc(ranked, func(a, b rankedEntry) int { return cmp.Compare(a.rank, b.rank) })
	first := 0 // entry of the current step
	for i := range ranked {
		e := &ranked[i]
		switch sameMachine := func(other rankedEntry) bool { return other.Machine == e.Machine }; {
		case e.rank != ranked[first].rank:
			first = i
		case i == first || e.line == ranked[i-1].line:
		case !slices.ContainsFunc(ranked[max(first, i-maxCompared):i], sameMachine):
			e.alternative = true
		case plain:
			return input.Errorf(int(e.line), "job %s has two rows for step %d on %s", input.Quote(job.label), e.rank, r.machines.describe(e.Machine))
		}
		job.entries[i] = e.entry
	}
	return nil
}

// maxCompared keeps the search for a repeated machine linear. A repeat further back is refused with the operation.
const maxCompared = 100

// rank returns the entries with the numbers of their steps, or nil if they are not numbered. It also
// reports whether the steps are plain numbers.
func (r *shopReader) rank(entries []entry) (ranked []rankedEntry, plain bool, err error) {
	if !slices.ContainsFunc(entries, func(e entry) bool { return e.step != "" }) && !r.Surely(colStep) {
		return nil, false, nil
	}
	ranked, plain = make([]rankedEntry, len(entries)), true
	for i, e := range entries {
		ranked[i].entry = e
		switch {
		case e.step == "" && r.Surely(colStep):
			return nil, false, input.At(int(e.line), errors.New("the row has no step"))
		case !number.Is(e.step):
			plain = false
		default:
			if ranked[i].rank, err = number.Between("the step", e.step, 0, problem.MaxValue); err != nil {
				return nil, false, input.At(int(e.line), err)
			}
		}
	}
	if !plain && !rankLabels(ranked) {
		return nil, false, nil
	}
	return ranked, plain, nil
}

// rankLabels numbers steps whose labels differ in nothing but one number, and reports whether they do.
// Labels that are all the same count as numbered only if they end in their number.
func rankLabels(ranked []rankedEntry) bool {
	shape, firstNumbers := skeleton(ranked[0].step)
	varying := -1
	all := make([][]string, len(ranked))
	for i, e := range ranked {
		other, numbers := skeleton(e.step)
		if other != shape || len(numbers) != len(firstNumbers) {
			return false
		}
		for place := range numbers {
			if numbers[place] != firstNumbers[place] {
				if varying >= 0 && varying != place {
					return false
				}
				varying = place
			}
		}
		all[i] = numbers
	}
	if varying < 0 {
		return len(firstNumbers) > 0 && strings.HasSuffix(strings.TrimRightFunc(shape, func(r rune) bool { return r != '#' && !unicode.IsLetter(r) }), "#")
	}
	for i := range ranked {
		var err error
		if ranked[i].rank, err = number.Between("", "0"+all[i][varying], 0, problem.MaxValue); err != nil {
			return false
		}
	}
	return true
}

// warnOfUnnumbered notes the first sign that rows which are read as a route might mean something else.
func (r *shopReader) warnOfUnnumbered(job *shopJob) {
	for i := 1; i < len(job.entries) && !r.stepsNoted; i++ {
		a, b := job.entries[i-1], job.entries[i]
		doubt := ""
		switch {
		case a.line == b.line || a.step == "":
		case a.step == b.step && a.Machine != b.Machine:
			doubt = fmt.Sprintf("%s repeats on another machine, and is read as a further operation; number the steps if it is a choice of machines", input.Quote(a.step))
		case leadsWithSmaller(b.step, a.step):
			doubt = fmt.Sprintf("%s runs before %s, as their rows do; give the steps plain numbers to order them", input.Quote(a.step), input.Quote(b.step))
		}
		if r.stepsNoted = doubt != ""; r.stepsNoted {
			r.warnf("line %d: step %s", b.line, doubt)
		}
	}
}

// leadsWithSmaller reports whether two labels start alike up to a number, which is smaller in the first.
func leadsWithSmaller(a, b string) bool {
	shapeA, numbersA := skeleton(a)
	shapeB, numbersB := skeleton(b)
	leadA, _, _ := strings.Cut(shapeA, "#")
	leadB, _, _ := strings.Cut(shapeB, "#")
	return len(numbersA) > 0 && len(numbersB) > 0 && leadA == leadB && slices.CompareFunc(numbersA, numbersB, compareDigits) < 0
}
