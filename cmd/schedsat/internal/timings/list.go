package timings

import (
	"errors"
	"io"
	"path"
	"slices"
	"strings"
	"unicode/utf8"
)

// List names the tests, or the files, classes or packages, that exist now.
type List struct{ names []string }

// NewList returns a list of names.
func NewList(names []string) *List { return &List{names} }

// ReadList reads one name a line, or the output of go test -list or pytest --collect-only -q.
// The heap is as in [Set].
func ReadList(r io.Reader, file string, heap int64) (*List, error) {
	text, err := open(r)
	if err != nil {
		return nil, inFile(file, err)
	}
	var lines []string
	q := quota{heap: heap}
	err = eachLine(text, func(line []byte) error {
		if !utf8.Valid(line) {
			return errors.New("this line is not UTF-8; save the list as UTF-8")
		}
		lines = append(lines, string(line))
		return q.spend(lines[len(lines)-1])
	})
	if err == nil {
		lines, err = namesAmong(lines)
	}
	if err == nil && len(lines) == 0 {
		err = errors.New("the list of tests is empty")
	}
	if err != nil {
		return nil, inFile(file, err)
	}
	return &List{lines}, nil
}

// nestedClasses returns the nested classes that a list names, without their packages. It may be nil.
func (l *List) nestedClasses() map[string]bool {
	nested := map[string]bool{}
	if l == nil {
		return nested
	}
	for _, name := range l.names {
		if strings.ContainsAny(name, "$+") {
			nested[lastPart(dotted(name))] = true
		}
	}
	return nested
}

func (l *List) namesScripts() bool {
	return slices.ContainsFunc(l.names, func(name string) bool { return asSourceFile(name) != "" })
}

// apply returns a total for each listed group, in the list's spelling, and how many of the reported
// totals found no use.
func (l *List) apply(level Level, reported []total) (totals []total, stale int) {
	names := l.groups(level)
	reportedNames := make([]string, len(reported))
	for i, t := range reported {
		reportedNames[i] = t.name
	}
	partners := pair(names, reportedNames)
	var times average
	for _, k := range partners {
		if k != none {
			times.add(reported[k].time)
		}
	}
	totals = make([]total, len(names))
	for i, k := range partners {
		totals[i] = total{names[i], times.value(), 1}
		if k != none {
			totals[i] = total{names[i], reported[k].time, reported[k].untimed}
		}
	}
	return totals, len(reported) - int(times.count)
}

// GroupOf returns the group in which a listed name runs. The name of a test within a file, such as a
// node ID of pytest, is cut down to the level; any other stands for itself.
func GroupOf(name string, level Level) string {
	if !isWithinFile(name) {
		return name
	}
	id := pytestIdentity(name)
	return id.at(level)
}

// groups returns the listed groups, each once.
func (l *List) groups(level Level) []string {
	names := make([]string, len(l.names))
	for i, name := range l.names {
		names[i] = GroupOf(name, level)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

const (
	none    = -1
	several = -2
)

// pair returns for each listed name the index of the reported name that means the same, or none.
// Equal names pair first. Of the rest, two pair if one ends with the other, whatever separates the
// parts, and if no third name fits as well: a report may have absolute paths, or a class where the
// list has its source file.
func pair(listed, reported []string) []int {
	partners, owners := slices.Repeat([]int{none}, len(listed)), slices.Repeat([]int{none}, len(reported))
	for k, name := range reported {
		if i, found := slices.BinarySearch(listed, name); found {
			partners[i], owners[k] = k, i
		}
	}
	pairByEnding(listed, reported, partners, owners)
	pairByEnding(reported, listed, owners, partners)
	return partners
}

// pairByEnding pairs free names of short with free names of long that end with them.
func pairByEnding(short, long []string, shortPartners, longPartners []int) {
	endings := map[string]int{}
	for i, name := range short {
		if shortPartners[i] == none {
			claim(endings, dotted(name), i)
		}
	}
	claims := map[int]int{}
	for k, name := range long {
		if longPartners[k] != none {
			continue
		}
		const mostParts = 32
		for ending, more, parts := dotted(name), true, 0; more && parts < mostParts; parts++ {
			if i, found := endings[ending]; found {
				claim(claims, i, k)
				break
			}
			_, ending, more = strings.Cut(ending, ".")
		}
	}
	for i, k := range claims {
		if i != several && k != several {
			shortPartners[i], longPartners[k] = k, i
		}
	}
}

func claim[K comparable](claims map[K]int, key K, by int) {
	if _, taken := claims[key]; taken {
		by = several
	}
	claims[key] = by
}

var separators = strings.NewReplacer("::", ".", "/", ".", `\`, ".", "#", ".")

// dotted joins the parts of a name by dots, and drops the extension of a file that holds a class.
func dotted(name string) string {
	if ext := path.Ext(name); slices.Contains([]string{".java", ".kt", ".scala", ".groovy", ".cs", ".class"}, ext) {
		name = strings.TrimSuffix(name, ext)
	}
	return strings.TrimLeft(separators.Replace(name), ".")
}
