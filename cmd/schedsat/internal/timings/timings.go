// Package timings reads how long tests took from JUnit XML, the events of go test -json and the
// durations file of pytest-split, and adds the times up by file, class, package or test.
//
// Times are whole microseconds, so no result depends on the order of reports or of tests.
package timings

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// test is what one report says about one test.
type test struct {
	identity
	time    micros // when it is run by itself
	share   micros // of the time of its whole file, class or package
	untimed bool   // the report gives it no time of its own
}

// identity holds the names under which a runner can be asked for a test, or "" where the report
// has none. An identity without a name stands for a file or package in which no test is listed.
type identity struct{ file, class, pkg, name string }

// tally adds up the reports that mention a test.
type tally struct {
	test
	reports    int // that gave it a time
	lastReport int
}

// Set gathers the tests of any number of reports. The zero Set is empty.
type Set struct {
	// Heap, if positive, is the bytes that the program can have. More tests than fit are refused.
	Heap int64

	tests   []tally
	index   map[identity]int
	reports int
	quota   quota
	notes   []string
}

// report is one file while it is being read.
type report struct {
	tests []test
	quota quota
	notes []error // what the user should check
}

// Read adds a report, whose format it recognises by content. An empty file holds no tests.
func (s *Set) Read(r io.Reader, file string) error {
	rep := report{quota: quota{heap: s.Heap}}
	err := rep.read(r)
	if err == nil {
		err = s.merge(rep.tests)
	}
	if err != nil {
		return inFile(file, err)
	}
	for _, note := range rep.notes {
		s.notes = append(s.notes, inFile(file, note).Error())
	}
	return nil
}

var goEventStart = regexp.MustCompile(`(?m)^\s*\{.*"Action"\s*:\s*"`)

func (rep *report) read(r io.Reader) error {
	text, err := open(r)
	if err != nil {
		return err
	}
	head, err := text.Peek(text.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	switch head = bytes.TrimSpace(head); {
	case len(head) == 0 && err != nil:
		return nil
	case bytes.HasPrefix(head, []byte("<")):
		return rep.readJUnit(text)
	case goEventStart.Match(head):
		return rep.readGoEvents(text)
	case bytes.HasPrefix(head, []byte("{")), bytes.HasPrefix(head, []byte("[")):
		other := otherJSON(head) // now, because reading overwrites head
		if err := rep.readPytestSplit(text); err != nil {
			return cmp.Or(other, err)
		}
		return nil
	}
	return errors.New("this is not JUnit XML, the output of go test -json, or a durations file of pytest-split")
}

// otherReports are the JSON reports of test runners that are not read, and how to get one that is.
var otherReports = []struct {
	mark           *regexp.Regexp
	runner, remedy string
}{
	{regexp.MustCompile(`^\{\s*"stats"\s*:\s*\{`), "Mocha", "--reporter mocha-junit-reporter"},
	{regexp.MustCompile(`"num(Total|Failed)Test(Suite)?s"\s*:`), "Jest or Vitest", "Jest's --reporters=jest-junit or Vitest's --reporter=junit"},
	{regexp.MustCompile(`^\{\s*"config"\s*:\s*\{`), "Playwright", "--reporter=junit"},
	{regexp.MustCompile(`"examples"\s*:\s*\[`), "RSpec", "--format RspecJunitFormatter"},
	{regexp.MustCompile(`"exitcode"\s*:`), "pytest-json-report", "pytest --junitxml"},
}

// otherJSON returns the error for a text that starts like one of otherReports, or nil.
func otherJSON(head []byte) error {
	for _, r := range otherReports {
		if r.mark.Match(head) {
			return fmt.Errorf("this looks like the JSON report of %s, which is not read; write JUnit XML with %s", r.runner, r.remedy)
		}
	}
	return nil
}

// merge adds up the runs of a test within one report. Runs in different reports are averaged later.
func (s *Set) merge(tests []test) error {
	if s.index == nil {
		s.index, s.tests = make(map[identity]int, len(tests)), make([]tally, 0, len(tests))
		s.quota.heap = s.Heap
	}
	s.reports++
	for _, t := range tests {
		i, known := s.index[t.identity]
		if !known {
			if err := s.quota.spend(t.file, t.class, t.name); err != nil {
				return err
			}
			i = len(s.tests)
			s.index[t.identity] = i
			s.tests = append(s.tests, tally{test: test{identity: t.identity, untimed: true}})
		}
		sum := &s.tests[i]
		if t.untimed && t.time == 0 {
			continue
		}
		if sum.lastReport != s.reports {
			sum.lastReport = s.reports
			sum.reports++
		}
		sum.time, sum.share, sum.untimed = sum.time+t.time, sum.share+t.share, sum.untimed && t.untimed
		if max(sum.time, sum.share) > maxTime*micros(sum.reports) {
			return errLongRuns(t.name)
		}
	}
	return nil
}

// cleanPath gives the spellings of a path by different systems and tools one form.
func cleanPath(path string) string {
	return strings.TrimPrefix(strings.ReplaceAll(path, `\`, "/"), "./")
}
