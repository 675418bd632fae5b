package timings

// Go can select only top-level tests cheaply, so subtests count towards them. The time that Go
// reports for a test covers its sequential subtests, with all that they start. It does not cover
// its parallel subtests, which wait until the test's own function has returned.

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

type goName struct{ pkg, name string }

// goTest is a test or subtest.
type goTest struct {
	goName
	elapsed        micros // over all runs
	runs           int
	parallel       bool
	resumed, ended time.Time // of a parallel test, if known
	parent         *goTest
	children       []*goTest
}

// goTree holds the tests of one report.
type goTree struct {
	tests []*goTest
	index map[goName]*goTest
}

func isGoTest(name string) bool {
	return strings.HasPrefix(name, "Test") || strings.HasPrefix(name, "Fuzz") || strings.HasPrefix(name, "Example")
}

// find adds the test if it is new.
func (tree *goTree) find(pkg, name string) *goTest {
	key := goName{pkg, name}
	t := tree.index[key]
	if t == nil {
		if tree.index == nil {
			tree.index = map[goName]*goTest{}
		}
		t = &goTest{goName: key}
		tree.index[key], tree.tests = t, append(tree.tests, t)
	}
	return t
}

// link finds each test's parent, and puts children before their parents. A subtest's own name may
// hold slashes, so the parent is the longest prefix that is a test.
func (tree *goTree) link() {
	const deepest = 16
	for _, t := range tree.tests {
		for end, depth := 0, 0; depth < deepest; end, depth = end+1, depth+1 {
			slash := strings.IndexByte(t.name[end:], '/')
			if slash < 0 {
				break
			}
			end += slash
			t.parent = cmp.Or(tree.index[goName{t.pkg, t.name[:end]}], t.parent)
		}
		if t.parent != nil {
			t.parent.children = append(t.parent.children, t)
		}
	}
	slices.SortFunc(tree.tests, func(a, b *goTest) int { return len(b.name) - len(a.name) })
}

// guessParallel marks the subtests that together outlast their parent by more than rounding explains.
func (tree *goTree) guessParallel() {
	const rounding = 5 * millisecond
	for _, t := range tree.tests {
		excess := -t.elapsed - rounding
		for _, child := range t.children {
			excess += max(0, child.elapsed-rounding)
		}
		for _, child := range t.children {
			child.parallel = excess > 0
		}
	}
}

// addParallel extends each test by the time that it waited for its parallel subtests. That lies
// between the longest of them and their sum; time stamps, if there are any, say where.
func (tree *goTree) addParallel() {
	for _, t := range tree.tests {
		var longest, sum micros
		var first, last time.Time
		stamped := true
		for _, child := range t.children {
			if !child.parallel {
				continue
			}
			longest, sum = max(longest, child.elapsed), sum+child.elapsed
			stamped = stamped && child.runs == 1 && !child.resumed.IsZero() && !child.ended.IsZero()
			if first.IsZero() || child.resumed.Before(first) {
				first = child.resumed
			}
			if child.ended.After(last) {
				last = child.ended
			}
		}
		if stamped {
			sum = min(sum, max(longest, micros(last.Sub(first).Microseconds())))
		}
		t.elapsed += sum
	}
}
