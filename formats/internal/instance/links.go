package instance

import (
	"strconv"
	"strings"

	"github.com/schedsat/schedsat/formats/internal/input"
	"github.com/schedsat/schedsat/formats/internal/table"
	"github.com/schedsat/schedsat/problem"
)

// reference says how a label stands for jobs.
type reference uint8

const (
	byLabel    reference = iota // an id or a name, or else the number of a job that has neither
	byPosition                  // the number of a job, from 1
	byList                      // a cell with one label or several
)

// link says that a job waits for what a label stands for.
type link struct {
	label string
	job   int32
	how   reference
}

// links holds the predecessors until all jobs are known, since a job may name a later one.
type links struct {
	all   []link
	ids   []string // nil, or one a job: labels that a table gives beside the names
	lines []int    // one a job
	index map[string]int
	left  int // how many more predecessors the limit allows
}

func (l *links) resolve(in *problem.Instance) error {
	l.index, l.left = make(map[string]int, len(in.Names)), maxParts
	if err := l.addLabels(in, "name", in.Names); err != nil {
		return err
	}
	if err := l.addLabels(in, "id", l.ids); err != nil { // last, so that an id beats another job's name
		return err
	}
	for _, link := range l.all {
		j := int(link.job)
		if unknown, ok := l.attach(in, link); !ok {
			return input.Errorf(l.lines[j], "%s: its predecessor %s does not exist", describe(j, in.JobName(j)), input.Quote(unknown))
		}
		if l.left < 0 {
			return input.At(l.lines[j], errTooManyParts)
		}
	}
	return nil
}

func (l *links) addLabels(in *problem.Instance, what string, labels []string) error {
	for j, label := range labels {
		if label == "" {
			continue
		}
		if i, taken := l.index[label]; taken && i < j && labels[i] == label {
			return input.Errorf(l.lines[j], "%s: duplicate %s %s, which job %d on line %d has too", describe(j, in.JobName(j)), what, input.Quote(label), i+1, l.lines[i])
		}
		l.index[label] = j
	}
	return nil
}

// attach adds the jobs of a link to its task, or returns a label that stands for none.
func (l *links) attach(in *problem.Instance, link link) (unknown string, ok bool) {
	if l.attachOne(in, link) {
		return "", true
	}
	if link.how != byList {
		return link.label, false
	}
	cell := unbracketed(link.label)
	if strings.EqualFold(cell, "none") || cell == "-" {
		return "", true
	}
	separators := " \t"
	for _, marks := range []string{",", ";|\n"} { // the last that occurs wins
		if strings.ContainsAny(cell, marks) {
			separators = marks
		}
	}
	for label := range parts(cell, separators) {
		label = table.Unprotect(label)
		if l.left < 0 || l.attachOne(in, link.with(label)) || l.attachOne(in, link.with(undecorated(label))) {
			continue
		}
		return label, false
	}
	return "", true
}

func (k link) with(label string) link { return link{label, k.job, byLabel} }

func (l *links) attachOne(in *problem.Instance, link link) bool {
	before, found := l.index[link.label]
	if !found || link.how == byPosition {
		position, err := strconv.Atoi(link.label)
		if err != nil || position < 1 || position > in.Jobs() {
			return false
		}
		before = position - 1
		if link.how != byPosition && (in.JobName(before) != "" || l.ids != nil) {
			return false
		}
	}
	after := predecessors(in, int(link.job))
	*after = append(*after, before)
	l.left--
	return true
}

func predecessors(in *problem.Instance, j int) *[]int {
	if in.Kind.Description().Jobs == problem.JobWorkshop {
		return &in.Workshop.Jobs[j].After
	}
	return &in.Tasks[j].After
}

func unbracketed(cell string) string {
	if len(cell) > 1 && cell[0] == '[' && cell[len(cell)-1] == ']' {
		return cell[1 : len(cell)-1]
	}
	return cell
}

// undecorated removes what Python adds: quotes in a list, and ".0" in a column with gaps.
func undecorated(label string) string { return strings.TrimSuffix(strings.Trim(label, `"'`), ".0") }
