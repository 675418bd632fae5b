package timings

// JUnit XML has no one schema. This reader takes testcase elements in testsuite elements nested to
// any depth, and mends what the common writers do:
//
//   - Time spent in hooks shows only in the suite's time. It is spread over the suite's cases.
//   - Mocha names the file on an empty suite, and lists the cases in the suites that follow it.
//   - Jest, Vitest and Playwright give the file as the name of the class or suite.
//   - pytest gives a module as part of the class name, and Go lists subtests beside their parents.

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

// suite is a testsuite element.
type suite struct {
	timedCases
	name, file string
	carried    string // the file of the last inner suite that named one, if that suite was empty
}

// timedCases is the time of a suite and its cases[first:end], those of inner suites included.
type timedCases struct {
	time       reading
	first, end int
}

// testCase is a testcase element.
type testCase struct {
	file, class, name string
	time              reading
	pytest            bool
}

type junitReader struct {
	tags     tagScanner
	notation notation
	quota    *quota
	open     []suite      // starts with one that stands for the document
	closed   []timedCases // inner ones first
	cases    []testCase
}

func (rep *report) readJUnit(r *bufio.Reader) error {
	j := junitReader{tags: tagScanner{r: r, line: 1}, quota: &rep.quota, open: []suite{{}}}
	if err := j.readElements(); err != nil {
		return onLine(j.tags.line, err)
	}
	if err := j.notation.settle(rep); err != nil {
		return err
	}
	rep.tests = make([]test, len(j.cases))
	for i, c := range j.cases {
		time := j.notation.value(c.time)
		rep.tests[i] = test{identity: c.identity(), time: max(time, 0), untimed: time == noTime}
	}
	subtests := j.foldSubtests(rep.tests)
	for _, s := range j.closed {
		spreadHooks(j.notation.value(s.time), rep.tests[s.first:s.end], subtests[s.first:s.end])
	}
	kept := rep.tests[:0]
	for i, t := range rep.tests {
		if t.share = t.time; !subtests[i] {
			kept = append(kept, t)
		}
	}
	rep.tests = kept
	return nil
}

func (j *junitReader) readElements() error {
	root, isJUnit := "", false
	for {
		t, err := j.tags.next()
		switch {
		case errors.Is(err, io.EOF) && isJUnit:
			return nil
		case errors.Is(err, io.EOF):
			return fmt.Errorf("this XML is not a JUnit report: %s holds no testsuite element", quote(root))
		case err != nil:
			return err
		case t.name == "testsuite":
			err = j.readSuite(t)
		case t.name == "testcase" && t.starts:
			err = j.readCase(t)
		}
		if err != nil {
			return err
		}
		root, isJUnit = cmp.Or(root, t.name), isJUnit || t.name == "testsuites" || t.name == "testsuite" || t.name == "testcase"
	}
}

func (j *junitReader) readSuite(t tag) error {
	if t.starts {
		if err := j.startSuite(t); err != nil {
			return err
		}
	}
	if t.ends {
		return j.endSuite()
	}
	return nil
}

func (j *junitReader) startSuite(t tag) (err error) {
	s, time := suite{timedCases: timedCases{first: len(j.cases)}}, ""
	if err := j.tags.readAttributes(t.attributes, attribute{"name", &s.name}, attribute{"file", &s.file}, attribute{"time", &time}); err != nil {
		return err
	}
	if s.time, err = j.notation.parse(time, j.tags.line); err != nil {
		return err
	}
	outer := &j.open[len(j.open)-1]
	if s.file = cmp.Or(s.file, asSourceFile(s.name)); s.file != "" {
		outer.carried = ""
	}
	s.file = cmp.Or(s.file, outer.carried, outer.file)
	j.open = append(j.open, s)
	return nil
}

func (j *junitReader) endSuite() error {
	s, outer := j.open[len(j.open)-1], &j.open[len(j.open)-2]
	j.open = j.open[:len(j.open)-1]
	if s.first == len(j.cases) {
		whole := testCase{file: s.file} // it lists no case, but must run all the same
		switch {
		case s.file != "":
			outer.carried = s.file
		case s.time.time > 0 && s.name != "pytest":
			whole.class = s.name
		default:
			return nil
		}
		if err := j.add(whole); err != nil {
			return err
		}
	}
	if s.end = len(j.cases); s.time.time > 0 {
		if len(j.closed) == 2*maxTests {
			return fmt.Errorf("there are more suites than the limit of %d", 2*maxTests)
		}
		j.closed = append(j.closed, s.timedCases)
	}
	return nil
}

func (j *junitReader) readCase(t tag) (err error) {
	var c testCase
	var time string
	if err := j.tags.readAttributes(t.attributes,
		attribute{"name", &c.name}, attribute{"classname", &c.class}, attribute{"file", &c.file}, attribute{"time", &time}); err != nil {
		return err
	}
	if c.time, err = j.notation.parse(time, j.tags.line); err != nil {
		return err
	}
	s := &j.open[len(j.open)-1]
	if c.pytest = s.name == "pytest"; !c.pytest {
		c.class = cmp.Or(c.class, s.name)
	}
	c.file = cmp.Or(c.file, asSourceFile(c.class), s.file)
	return j.add(c)
}

func (j *junitReader) add(c testCase) error {
	j.cases = append(j.cases, c)
	return j.quota.spend(c.file, c.class, c.name)
}

// asSourceFile returns a name if it looks like the path of a script, and "" otherwise.
func asSourceFile(name string) string {
	scripts := []string{".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".py", ".rb", ".php"}
	if slices.Contains(scripts, path.Ext(name)) && !strings.Contains(name, " ") {
		return name
	}
	return ""
}

func (c *testCase) identity() identity {
	id := identity{file: cleanPath(c.file), class: c.class, name: c.name}
	if c.pytest {
		return pytestIdentity(pytestNodeID(id.file, c.class, c.name))
	}
	if c.class != "" && c.name != "" {
		id.name = c.class + "." + c.name
	}
	switch dot := strings.LastIndexByte(c.class, '.'); {
	case id.file != "":
		id.pkg = path.Dir(id.file)
	case strings.Contains(c.class, "/") && isGoTest(c.name):
		id.pkg, id.name = c.class, c.name
	case dot > 0:
		id.pkg = c.class[:dot]
	}
	return id
}

// foldSubtests moves the time of Go subtests into their parents, and returns which tests they are.
// The report does not say which ran in parallel, but those that outlast their parent must have.
func (j *junitReader) foldSubtests(tests []test) []bool {
	subtests := make([]bool, len(tests))
	if !slices.ContainsFunc(j.cases, func(c testCase) bool { return isGoTest(c.name) && strings.Contains(c.name, "/") }) {
		return subtests
	}
	var tree goTree
	nodes := make([]*goTest, len(tests))
	for i, c := range j.cases {
		if isGoTest(c.name) {
			nodes[i] = tree.find(c.class, c.name)
			nodes[i].elapsed += tests[i].time
			nodes[i].runs++
		}
	}
	tree.link()
	tree.guessParallel()
	tree.addParallel()
	for i, node := range nodes {
		if node != nil {
			tests[i].time, subtests[i] = node.elapsed/micros(node.runs), node.parent != nil
		}
	}
	return subtests
}

// spreadHooks shares out the time of a suite that its tests do not account for: among the tests
// without a time if there are any, and otherwise among all.
func spreadHooks(suiteTime micros, tests []test, skip []bool) {
	var all, untimed micros
	for i, t := range tests {
		if !skip[i] {
			suiteTime -= t.time
			all++
			if t.untimed {
				untimed++
			}
		}
	}
	for i := range tests {
		if suiteTime > 0 && !skip[i] && (untimed == 0 || tests[i].untimed) {
			tests[i].time += suiteTime / cmp.Or(untimed, all)
		}
	}
}
