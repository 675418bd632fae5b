package timings

// What runners print when they are asked for their tests. It holds more than names: summaries, and
// whatever the tests log while they load. A log line taken for a name would give two machines
// different lists and so different splits, and a name taken for a log line would never run.

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// goTestName is the go command's rule: no small letter follows the prefix.
const goTestName = `(Test|Fuzz|Example|Benchmark)([\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{Nd}_][\pL\p{Nd}_]*)?$`

var (
	goSummary     = regexp.MustCompile(`^((ok|\?) +|FAIL)\t`)
	goWholeName   = regexp.MustCompile(`^` + goTestName)
	goEndsInName  = regexp.MustCompile(goTestName)
	pytestSummary = regexp.MustCompile(`^(=+ )?((\d+(/\d+)?|no) tests? (collected|ran)\b|\d+ errors? in \d)`)
	pytestErrors  = regexp.MustCompile(`\b\d+ errors?\b`)
	pytestNode    = regexp.MustCompile(`^([A-Za-z]:)?[^:]+\.\w+::`)
	gitQuoted     = regexp.MustCompile(`^".*\\.*"$`) // as git ls-files prints a name with letters beyond ASCII
)

// namesAmong knows a runner's listing by its summary line. In any other list, each line is a name.
func namesAmong(lines []string) ([]string, error) {
	if slices.ContainsFunc(lines, goSummary.MatchString) {
		names, err := GoNames(lines)
		if slices.ContainsFunc(names, func(name string) bool { return !IsBenchmark(name) }) {
			names = slices.DeleteFunc(names, IsBenchmark)
		}
		return names, err
	}
	if slices.ContainsFunc(lines, pytestSummary.MatchString) {
		return pytestNames(lines)
	}
	for i, line := range lines {
		if !gitQuoted.MatchString(line) {
			continue
		}
		if name, err := strconv.Unquote(line); err == nil {
			lines[i] = name
		}
	}
	return lines, nil
}

// IsBenchmark reports whether a name from go test -list is one that -run does not select.
func IsBenchmark(name string) bool { return strings.HasPrefix(name, "Benchmark") }

// GoNames returns the names among the lines of go test -list.
func GoNames(lines []string) (names []string, err error) {
	for _, line := range lines {
		switch {
		case line == "FAIL" || strings.HasPrefix(line, "FAIL\t"):
			return nil, fmt.Errorf("go test -list failed, so tests may be missing: %s", quote(line))
		case goSummary.MatchString(line), strings.HasSuffix(line, "TestMain"): // which is never listed
		case goWholeName.MatchString(line):
			names = append(names, line)
		case goEndsInName.MatchString(line):
			return nil, fmt.Errorf("the line %s may be a log message with the test %s glued to it; end the message with a newline, and not with such a name",
				quote(line), goEndsInName.FindString(line))
		}
	}
	return names, nil
}

// pytestNames returns the node IDs that stand outside the sections on warnings and errors.
func pytestNames(lines []string) (names []string, err error) {
	inSection := false
	for _, line := range lines {
		switch {
		case pytestSummary.MatchString(line) && pytestErrors.MatchString(line):
			return nil, fmt.Errorf("pytest could not collect all tests: %s", quote(line))
		case pytestSummary.MatchString(line):
			inSection = false
		case strings.HasPrefix(line, "=") && strings.Contains(line, " summary "):
			inSection = true
		case !inSection && pytestNode.MatchString(line):
			names = append(names, line)
		}
	}
	if len(names) == 0 { // they may have been cut down to their files
		names = slices.DeleteFunc(lines, func(line string) bool { return !strings.HasSuffix(line, ".py") })
	}
	if len(names) == 0 {
		return nil, errors.New("pytest's list holds no node IDs; it prints them with --collect-only --verbosity=-1")
	}
	return names, nil
}
