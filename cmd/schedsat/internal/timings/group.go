package timings

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Level says which tests stay together.
type Level string

// The levels, by the names that the command line uses.
const (
	ByFile    Level = "file"
	ByClass   Level = "class"
	ByPackage Level = "package"
	ByTest    Level = "test"
)

// Levels lists the levels, in the order in which a default is sought.
func Levels() []Level { return []Level{ByFile, ByClass, ByPackage, ByTest} }

func (id *identity) at(level Level) string {
	switch level {
	case ByFile:
		return id.file
	case ByClass:
		return id.class
	case ByPackage:
		return id.pkg
	case ByTest:
		return id.name
	}
	return ""
}

// Group is a file, class, package or test: something that runs whole on one machine.
type Group struct {
	Name         string
	Milliseconds int64
}

// Grouping is a test suite cut into groups.
type Grouping struct {
	Level   Level
	Groups  []Group // in order of name
	Untimed int     // tests without a time, and listed names that no report has
	Stale   int     // groups of the reports that the list does not have
	Notes   []string
}

// total is a group while its tests are added up.
type total struct {
	name    string
	time    micros
	untimed int
}

const addFiles = "have the reporter write a file attribute, as jest-junit does with JEST_JUNIT_ADD_FILE_ATTRIBUTE=true"

// Group adds up the tests at a level, or for "" at the first one that the reports name. If current
// is not nil, the groups are exactly those that it names. What has no time gets the mean time.
func (s *Set) Group(level Level, current *List) (Grouping, error) {
	named := slices.DeleteFunc(Levels(), func(l Level) bool {
		return !slices.ContainsFunc(s.tests, func(t tally) bool { return t.at(l) != "" })
	})
	switch {
	case len(named) == 0 && current == nil:
		return Grouping{}, errors.New("the reports hold no tests; list the current ones with --tests to split them evenly")
	case len(named) == 0:
		level = cmp.Or(level, ByTest)
	case level == "":
		level = named[0]
	case level == ByFile && !slices.Contains(named, level):
		return Grouping{}, fmt.Errorf("the reports name no file for any test; for --by choose from %v, or %s", named, addFiles)
	case !slices.Contains(named, level):
		return Grouping{}, fmt.Errorf("the reports name no %s for any test; for --by choose from %v", level, named)
	}
	g := Grouping{Level: level, Notes: slices.Clone(s.notes)}
	totals := s.totals(&g, current.nestedClasses())
	if current != nil {
		reported := len(totals)
		totals, g.Stale = current.apply(level, totals)
		switch {
		case reported == 0 || g.Stale < reported:
		case named[0] != ByFile && current.namesScripts():
			g.Notes = append(g.Notes, "the list names files but the reports name no files, so their times are not used; "+addFiles)
		default:
			g.Notes = append(g.Notes, fmt.Sprintf("no listed name matches a %s of the reports; check --by", level))
		}
	}
	slices.SortFunc(totals, func(a, b total) int { return strings.Compare(a.name, b.name) })
	g.Groups = make([]Group, len(totals))
	for i, t := range totals {
		g.Groups[i] = Group{t.name, int64((t.time + millisecond/2) / millisecond)}
		g.Untimed += t.untimed
	}
	return g, nil
}

// totals counts a nested class towards its outer class, unless it is among those to keep apart.
func (s *Set) totals(g *Grouping, apart map[string]bool) []total {
	var totals []total
	index := map[string]int{}
	usual, misfits := s.meanTime(g.Level), 0
	for i := range s.tests {
		t := &s.tests[i]
		name := t.at(g.Level)
		if name == "" {
			if t.name == "" {
				continue
			}
			name = cmp.Or(t.class, t.pkg, t.name)
			misfits++
		}
		if g.Level != ByTest && name == t.class && name != t.file {
			name = outerClass(name, apart)
		}
		k, known := index[name]
		if !known {
			k = len(totals)
			index[name], totals = k, append(totals, total{name: name})
		}
		if t.reports > 0 {
			totals[k].time += t.mean(g.Level)
		} else {
			totals[k].time += usual
		}
		if t.untimed {
			totals[k].untimed++
		}
	}
	if misfits > 0 {
		g.Notes = append(g.Notes, fmt.Sprintf("the reports name no %s for %d of the tests; those stand under their class, package or own name", g.Level, misfits))
	}
	return totals
}

// nestedClass matches shop.CartTest$Empty of the JVM and Shop.CartTest+Empty of .NET.
var nestedClass = regexp.MustCompile(`^[\pL\d_.]*[\pL\d_][$+]([\pL\d_][\pL\d_$+]*)?$`)

// outerClass returns the class that a runner is asked for: the nearest around this one that is to be
// kept apart, or else the outermost.
func outerClass(class string, apart map[string]bool) string {
	for strings.ContainsAny(class, "$+") && nestedClass.MatchString(class) && !apart[lastPart(class)] {
		class = class[:strings.LastIndexAny(class, "$+")]
	}
	return class
}

func lastPart(dotted string) string { return dotted[strings.LastIndexByte(dotted, '.')+1:] }

// mean returns the test's time, averaged over its reports.
func (t *tally) mean(level Level) micros {
	if level == ByTest {
		return t.time / micros(t.reports)
	}
	return t.share / micros(t.reports)
}

func (s *Set) meanTime(level Level) micros {
	var times average
	for i := range s.tests {
		if t := &s.tests[i]; t.reports > 0 && t.name != "" {
			times.add(t.mean(level))
		}
	}
	return times.value()
}

// average is the mean of some times, or a second if there are none.
type average struct{ sum, count micros }

func (a *average) add(time micros) { a.sum, a.count = a.sum+time, a.count+1 }

func (a *average) value() micros {
	if a.count == 0 {
		return second
	}
	return a.sum / a.count
}
