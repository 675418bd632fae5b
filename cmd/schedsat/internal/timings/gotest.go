package timings

// go test -json prints one event a line. A test is named as -run takes it, without its package:
// one pattern selects the tests of that name in all packages, so they must share a machine.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/bits"
	"strconv"
	"time"
	"unicode/utf8"
)

type goEvent struct {
	Time    string
	Action  string
	Package string
	Test    string
	Elapsed float64
}

func (rep *report) readGoEvents(r io.Reader) error {
	var tree goTree // a test without a name stands for its package
	err := eachLine(r, func(line []byte) error {
		if line[0] != '{' || bytes.Contains(line, []byte(`"Action":"output"`)) { // or the compiler's messages
			return nil
		}
		e, err := parseGoEvent(line)
		if err != nil {
			return fmt.Errorf("this is not an event of go test -json: %w", err)
		}
		return tree.record(&e, &rep.quota)
	})
	if err != nil {
		return err
	}
	tree.link()
	tree.addParallel()
	rep.tests = tree.topLevel()
	return nil
}

func parseGoEvent(line []byte) (goEvent, error) {
	if e, ok := parsePlainGoEvent(line); ok {
		return e, nil
	}
	var e goEvent
	err := json.Unmarshal(line, &e)
	return e, err
}

// parsePlainGoEvent reads an event that is laid out as the go command does it and has no escapes.
// Nearly all are, and encoding/json takes several times as long.
func parsePlainGoEvent(line []byte) (e goEvent, ok bool) {
	if bytes.IndexByte(line, '\\') >= 0 || !utf8.Valid(line) {
		return e, false
	}
	take := func(key string) string {
		rest, found := bytes.CutPrefix(line, []byte(key))
		if !found {
			return ""
		}
		rest, line, _ = bytes.Cut(rest, []byte(`"`))
		return string(rest)
	}
	e.Time = take(`{"Time":"`)
	e.Action = take(`,"Action":"`)
	e.Package = take(`,"Package":"`)
	e.Test = take(`,"Test":"`)
	line, closed := bytes.CutSuffix(line, []byte("}"))
	number, timed := bytes.CutPrefix(line, []byte(`,"Elapsed":`))
	if !timed {
		return e, closed && len(line) == 0
	}
	var err error
	e.Elapsed, err = strconv.ParseFloat(string(number), 64)
	return e, closed && err == nil
}

func (tree *goTree) record(e *goEvent, q *quota) error {
	if e.Package == "" && e.Test == "" || e.Action == "output" {
		return nil
	}
	known := len(tree.tests)
	t := tree.find(e.Package, e.Test)
	if len(tree.tests) > known {
		if err := q.spend(e.Package, e.Test); err != nil {
			return err
		}
	}
	switch e.Action {
	case "pause":
		t.parallel = true
	case "cont":
		if t.resumed.IsZero() {
			t.resumed = e.stamp()
		}
	case "pass", "fail", "skip":
		elapsed, err := fromSeconds(e.Elapsed)
		if err != nil || elapsed == noTime {
			return err
		}
		t.runs++
		if t.elapsed += elapsed; t.elapsed > maxTime {
			return errLongRuns(e.Test)
		}
		if t.parallel {
			t.ended = e.stamp()
		}
	}
	return nil
}

// stamp returns the zero time if the event has no valid one.
func (e *goEvent) stamp() time.Time {
	t, _ := time.Parse(time.RFC3339Nano, e.Time)
	return t
}

// topLevel returns the tests that have no parent. A package's own time covers TestMain and knows
// how far its tests overlapped, so their shares are scaled to add up to it.
func (tree *goTree) topLevel() []test {
	type totals struct{ count, sum, longest micros }
	packages := map[string]totals{}
	for _, t := range tree.tests {
		if p := packages[t.pkg]; t.parent == nil && t.name != "" {
			packages[t.pkg] = totals{p.count + 1, p.sum + t.elapsed, max(p.longest, t.elapsed)}
		}
	}
	var tests []test
	for _, t := range tree.tests {
		p := packages[t.pkg]
		if t.parent != nil || t.name == "" && p.count > 0 {
			continue
		}
		share := t.elapsed
		// A cached package takes no time, but repeats the times of its tests.
		if whole := tree.index[goName{pkg: t.pkg}]; whole != nil && whole != t && whole.elapsed >= p.longest/2 {
			share = scale(t.elapsed+1, whole.elapsed, p.sum+p.count)
		}
		tests = append(tests, test{identity{pkg: t.pkg, name: t.name}, t.elapsed, share, t.runs == 0})
	}
	return tests
}

// scale returns whole·part/parts for part ≤ parts.
func scale(part, whole, parts micros) micros {
	high, low := bits.Mul64(uint64(part), uint64(whole))
	quotient, _ := bits.Div64(high, low, uint64(parts))
	return micros(quotient)
}
