package runner

// go test is asked for its tests with -list, under the user's own flags, since build tags decide
// which exist. A shard then runs by a -run pattern or by a list of packages. It runs with -json, whose
// events say which tests ended; unless the user asked for them, they are printed as text.

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/schedsat/schedsat/cmd/schedsat/internal/timings"
)

type goTest struct {
	Command
	head, packages, tail []string // the words, cut at the list of packages
	json, verbose        bool
	skip                 *regexp.Regexp      // the user's -skip, or nil
	tests                map[string][]string // by package
}

// goSwitches are the flags of go test that take no value.
var goSwitches = strings.Fields("a artifacts asan benchmem buildvcs c cover failfast fullpath json linkshared modcacherw msan n race short trimpath v work x")

// newGoTest reads the arguments of go test, which start at the word with the index first.
func newGoTest(c Command, first int) (Runner, error) {
	g := &goTest{Command: c}
	words, from, to := c.Words, -1, -1
	for i := first; i < len(words); i++ {
		name, value, hasValue := strings.Cut(strings.TrimPrefix(strings.TrimLeft(words[i], "-"), "test."), "=")
		isPackage, endsFlags := !strings.HasPrefix(words[i], "-"), name == "args" || words[i] == "--"
		switch {
		case isPackage && from < 0:
			from, to = i, i+1
		case isPackage && to == i:
			to++
		case endsFlags && from < 0:
			from, to = i, i
		}
		if isPackage || endsFlags {
			continue
		}
		if !hasValue && !slices.Contains(goSwitches, name) && i+1 < len(words) && !isGoFlag(words[i+1]) {
			i++
			value = words[i]
		}
		if err := g.noteFlag(name, value); err != nil {
			return nil, err
		}
	}
	if from < 0 {
		from, to = len(words), len(words)
	}
	g.head, g.packages, g.tail = words[:from], words[from:to], words[to:]
	return g, nil
}

// isGoFlag reports whether a word is a flag that matters here, and so no value of the one before it.
func isGoFlag(word string) bool {
	name, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimLeft(word, "-"), "test."), "=")
	return strings.HasPrefix(word, "-") && slices.Contains([]string{"json", "v", "run", "list", "skip", "bench", "fuzz"}, name)
}

func (g *goTest) noteFlag(name, value string) (err error) {
	switch name {
	case "json":
		g.json = value != "false"
	case "v":
		g.verbose = value != "false"
	case "run", "list":
		return fmt.Errorf("go test's -%s would override the shard's own choice of tests; take it out, or use -skip", name)
	case "bench", "fuzz":
		g.Warnf("what go test's -%s selects may run on every shard", name)
	case "skip":
		if value != "" {
			g.skip, err = regexp.Compile(value)
		}
	}
	return err
}

func (*goTest) Level(asked timings.Level) (timings.Level, error) {
	switch asked {
	case "", timings.ByTest:
		return timings.ByTest, nil
	case timings.ByPackage:
		return asked, nil
	case timings.ByFile, timings.ByClass:
	}
	return "", fmt.Errorf("go test cannot be split by %s; choose test or package", asked)
}

func (g *goTest) List(ctx context.Context, level timings.Level) (*timings.List, error) {
	var all bytes.Buffer
	printed := map[string][]byte{}
	err := g.stream(ctx, []string{"-list", "."}, g.packages, func(_ []byte, e goEvent) {
		all.WriteString(e.Output)
		if e.Package != "" {
			printed[e.Package] = append(printed[e.Package], e.Output...)
		}
	})
	if err != nil {
		_, _ = all.WriteTo(g.Stderr) // the error follows anyway
		return nil, fmt.Errorf("cannot list the tests: %w", err)
	}
	g.tests = map[string][]string{}
	for pkg, text := range printed {
		names, err := timings.GoNames(strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", pkg, err)
		}
		g.tests[pkg] = slices.DeleteFunc(names, func(name string) bool {
			return timings.IsBenchmark(name) || g.skip != nil && g.skip.MatchString(name)
		})
	}
	names := slices.Concat(slices.Collect(maps.Values(g.tests))...)
	if len(names) == 0 {
		return nil, errors.New("go test lists no tests")
	}
	if level == timings.ByPackage {
		names = slices.Collect(maps.Keys(g.tests))
	}
	return timings.NewList(names), nil
}

func (g *goTest) Run(ctx context.Context, level timings.Level, groups []string) error {
	own, wanted, ran := setOf(groups), map[string]bool{}, map[string]bool{}
	for pkg, names := range g.tests {
		for _, name := range names {
			if level == timings.ByPackage && own[pkg] || level == timings.ByTest && own[name] {
				wanted[pkg+"."+name] = true
			}
		}
	}
	printer := goPrinter{g, map[goName][]byte{}}
	err := g.inBatches(ctx, groups, func(batch []string) error {
		flags, packages := []string{"-run", "^(" + strings.Join(batch, "|") + ")$"}, g.packages
		if level == timings.ByPackage {
			flags, packages = []string{"-run", "."}, batch
		}
		return g.stream(ctx, flags, packages, func(line []byte, e goEvent) {
			if e.ends() && e.Test != "" && !strings.Contains(e.Test, "/") && !timings.IsBenchmark(e.Test) {
				ran[e.Package+"."+e.Test] = true
			}
			printer.print(line, e)
		})
	})
	if err != nil {
		return err
	}
	return compare(wanted, ran)
}

type goEvent struct{ Action, Package, Test, Output string }

func (e goEvent) ends() bool { return e.Action == "pass" || e.Action == "fail" || e.Action == "skip" }

// stream calls go test with more flags and passes on its events. Any other line counts as output.
func (g *goTest) stream(ctx context.Context, flags, packages []string, visit func(line []byte, e goEvent)) error {
	lines := &lineWriter{visit: func(line []byte) {
		var e goEvent
		if json.Unmarshal(line, &e) != nil {
			e = goEvent{Output: string(line)}
		}
		visit(line, e)
	}}
	return call(ctx, slices.Concat(g.head, []string{"-json"}, flags, packages, g.tail), lines, g.Stderr)
}

// lineWriter passes on each whole line that is written to it, with its newline.
type lineWriter struct {
	visit func(line []byte)
	rest  []byte
}

func (w *lineWriter) Write(p []byte) (int, error) {
	for part := range bytes.Lines(p) {
		w.rest = append(w.rest, part...)
		if bytes.HasSuffix(part, []byte("\n")) {
			w.visit(w.rest)
			w.rest = w.rest[:0]
		}
	}
	return len(p), nil
}

// goName names a top-level test.
type goName struct{ pkg, test string }

// goPrinter prints about what go test would have: without -v, a test's output only if it fails.
type goPrinter struct {
	*goTest
	held map[goName][]byte
}

func (p goPrinter) print(line []byte, e goEvent) {
	top, _, isSubtest := strings.Cut(e.Test, "/")
	name := goName{e.Package, top}
	switch {
	case p.json:
		p.show(line)
	case p.verbose || timings.IsBenchmark(top):
		p.show([]byte(e.Output))
	case e.Test == "" && e.ends(): // what is still held belongs to tests that crashed or timed out
		for name, text := range p.held {
			if name.pkg == e.Package {
				p.show(text)
				delete(p.held, name)
			}
		}
	case e.Test == "":
		if e.Output != "PASS\n" {
			p.show([]byte(e.Output))
		}
	case e.ends() && !isSubtest:
		if e.Action == "fail" {
			p.show(p.held[name])
		}
		delete(p.held, name)
	case !strings.HasPrefix(e.Output, "=== "):
		p.held[name] = append(p.held[name], e.Output...)
	}
}

// show ignores errors: the verdict is in the exit status, whether or not anyone reads the text.
func (p goPrinter) show(text []byte) { _, _ = p.Stdout.Write(text) }
