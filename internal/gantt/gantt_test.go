package gantt

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rivo/uniseg"

	"github.com/schedsat/schedsat/problem"
)

func text(t testing.TB, c *Chart, width int, colour bool) string {
	t.Helper()
	var out strings.Builder
	if err := c.WriteText(&out, width, colour); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// drawing parses the SVG, and returns its texts, one a line, and its size.
func drawing(t testing.TB, c *Chart) (string, int) {
	t.Helper()
	var out bytes.Buffer
	if err := c.WriteSVG(&out); err != nil {
		t.Fatal(err)
	}
	var texts strings.Builder
	size := out.Len()
	for d := xml.NewDecoder(&out); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return texts.String(), size
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok && string(data) != "\n" {
			texts.WriteString(string(data) + "\n")
		}
	}
}

func expectAll(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from\n%.3000s", want, got)
		}
	}
}

func piece(job, step, machine int, start, end int64) problem.Piece {
	return problem.Piece{Job: job, Step: step, Machine: machine, Start: start, End: end}
}

func optimal(objective int64, pieces ...problem.Piece) problem.Result {
	return problem.Result{Status: problem.Optimal, Objective: objective, LowerBound: objective, Schedule: pieces}
}

func TestNamesUnitAndIdleMachines(t *testing.T) {
	in := &problem.Instance{Kind: problem.PCmax, Machines: 3, Durations: make([]int64, 3),
		Names: []string{"日本語", "a name that has no room", ""}, Unit: problem.Unit{Name: "h", Decimals: 1}}
	c := New(in, optimal(30, piece(0, 0, 0, 0, 15), piece(1, 0, 0, 15, 30), piece(2, 0, 1, 0, 5)))
	const want = `Makespan 3 h, optimal
3 jobs on 3 machines.

machine 1 |日本語========|2 a name that…
machine 2 |3===
machine 3
          +----+----+----+----+----+----+
 time (h) 0    0.5  1    1.5  2    2.5  3

Jobs: 2=a name that has no room.
`
	if got := text(t, c, 41, false); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	texts, _ := drawing(t, c)
	expectAll(t, texts, "time (h)\n", "\n2.4\n", "\na name that has no room\n", "job 3: 0 to 0.5 h on machine 2")
}

func TestWindowsAndLateJobs(t *testing.T) {
	in := &problem.Instance{Kind: problem.Overload, Machines: 1, Names: []string{"a", "b", "c"},
		Tasks: []problem.Task{{Release: 0, Due: 10}, {Release: 2, Due: 4}, {Release: 3, Due: 6}}}
	c := New(in, optimal(7, piece(0, 0, 0, 0, 1), piece(0, 1, 0, 1, 2), piece(1, 0, 0, 2, 4), piece(0, 2, 0, 4, 7)))
	const want = `Late weight 7, optimal
3 jobs on 1 machine, 1 late, 1
preemption.

machine 1 |a===>|b====|a=======

        a ======......=========.........]
        b       ======]
        c          xxxxxxxxx]
          +-----+-----+-----+-----+-----+
     time 0     2     4     6     8    10

> preempted   . window   ] due   x late
Late: c.
`
	if got := text(t, c, 41, false); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	texts, _ := drawing(t, c)
	expectAll(t, texts, "c: released at 3, due at 6, late", "preempted", "Late: c.")

	c.View = Span{4, 7}
	expectAll(t, text(t, c, 41, false), "machine 1 |a============================\n", "time 4         5")
}

func TestJobShopIsCalledPreemptive(t *testing.T) {
	in := &problem.Instance{Kind: problem.PJSSP, Routes: make([][]problem.Operation, 1), MachineNames: map[int]string{7: "lathe"}}
	c := New(in, optimal(9, piece(0, 0, 0, 0, 2), piece(0, 0, 0, 3, 4), piece(0, 1, 7, 6, 9)))
	texts, _ := drawing(t, c)
	for _, got := range []string{text(t, c, 120, false), texts} {
		expectAll(t, got, "on 2 machines, 1 preemption. The schedule is preemptive", "machine 0", "lathe")
	}
}

func TestShopShowsItsRulesAndLateness(t *testing.T) {
	job := func(family string, setup, due int64) problem.ShopJob {
		op := problem.ShopOperation{Family: family, Options: []problem.Option{{Machine: 1, Setup: setup}}}
		return problem.ShopJob{Operations: []problem.ShopOperation{op}, HasDue: true, Due: due, Weight: 1}
	}
	in := &problem.Instance{Kind: problem.Shop, Names: []string{"a", "b"}, Workshop: problem.Workshop{
		Objective: problem.Tardiness, Jobs: []problem.ShopJob{job("red", 1, 4), job("white", 0, 5)},
		Changeovers: []problem.Changeover{{Machine: problem.AllMachines, From: "red", To: "white", Duration: 2}},
		Downtime:    []problem.Downtime{{Machine: 1, Start: 3, End: 5}},
	}}
	c := New(in, optimal(5, piece(0, 0, 1, 0, 3), piece(1, 0, 1, 7, 10)))
	const want = `Weighted tardiness 5, optimal
2 jobs on 1 machine, 1 late.

machine 1 |::a=====//////~~~~~~|b======!

        a =========...]
        b ...............]xxxxx=========
          +-----+-----+-----+-----+-----+
     time 0     2     4     6     8    10

. window   ] due   x late   ! past due
: setup   ~ changeover   / downtime
Late: b by 5.
`
	if got := text(t, c, 41, false); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	texts, _ := drawing(t, c)
	expectAll(t, texts, "downtime: 3 to 5", "changeover: 2", "a, setup: 0 to 1", "b: released at 0, due at 5, late by 5", "work past its due date")

	in.Unit.Name, in.Calendar = "h", &problem.Calendar{Start: time.Date(2027, 3, 1, 20, 0, 0, 0, time.UTC), Tick: time.Hour}
	texts, _ = drawing(t, c)
	expectAll(t, texts, "5 h of calendar time", "\nTue 2 Mar\n", "\n22:00\n", "downtime: Mon 2027-03-01 23:00 to Tue 2027-03-02 01:00")
}

func TestResultWithoutSchedule(t *testing.T) {
	c := New(&problem.Instance{Kind: problem.PCmax}, problem.Result{Status: problem.Infeasible})
	texts, _ := drawing(t, c)
	expectAll(t, texts, "No schedule exists")
	expectAll(t, text(t, c, 80, false), "No schedule exists")
}

func TestNamesStayText(t *testing.T) {
	const name = "<script>&\x1b[2J\n"
	in := &problem.Instance{Kind: problem.PJSSP, Name: name, Routes: make([][]problem.Operation, 1),
		Names: []string{name}, MachineNames: map[int]string{0: name}, Unit: problem.Unit{Name: name}}
	c := New(in, optimal(1, piece(0, 0, 0, 0, 1)))
	texts, _ := drawing(t, c)
	for _, got := range []string{text(t, c, 120, false), texts} {
		if strings.Count(got, "<script>") < 5 || strings.Count(got, "<script>") != strings.Count(got, `<script>&\x1b[2J\n`) {
			t.Errorf("the name is not spelled out everywhere in\n%s", got)
		}
	}
}

// crowded makes a schedule of short jobs, of which every tenth is late in an overloaded system.
func crowded(kind problem.Kind, jobs, machines int) *Chart {
	in := &problem.Instance{Kind: kind, Machines: machines}
	result, ends := optimal(1), make([]int64, machines)
	for j := range jobs {
		m, length := j%machines, int64(1+j*j%7)
		if kind == problem.Overload {
			in.Tasks = append(in.Tasks, problem.Task{Release: ends[m], Due: ends[m] + 3*length})
		} else {
			in.Durations = append(in.Durations, length)
		}
		if kind != problem.Overload || j%10 != 0 {
			result.Schedule = append(result.Schedule, piece(j, 0, m, ends[m], ends[m]+length))
		}
		ends[m] += length + int64(j%2)
	}
	return New(in, result)
}

func TestThousandJobsCanBeToldApart(t *testing.T) {
	texts, _ := drawing(t, crowded(problem.PCmax, 1000, 4))
	if pieces := strings.Count(texts, " on machine "); pieces < 1000 {
		t.Errorf("%d bars for 1000 jobs", pieces)
	}
	texts, _ = drawing(t, crowded(problem.Overload, 1000, 1))
	if windows := strings.Count(texts, "released at"); windows < 1000 {
		t.Errorf("%d windows for 1000 jobs", windows)
	}
}

func TestHugeSchedulesGiveSmallCharts(t *testing.T) {
	for _, c := range []*Chart{crowded(problem.PCmax, 200_000, 2), crowded(problem.PCmax, 200_000, 1000), crowded(problem.Overload, 200_000, 3)} {
		_, size := drawing(t, c)
		if lines := strings.Count(text(t, c, 80, false), "\n"); size > 8<<20 || lines > 120 {
			t.Errorf("%d machines: %d bytes of SVG and %d lines", c.In.Machines, size, lines)
		}
	}
}

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// FuzzDraw draws schedules that break every rule, since a result is not checked before it is drawn.
func FuzzDraw(f *testing.F) {
	for seed := range uint64(64) {
		f.Add(seed, []string{"", "build", "日本語の名前", "e\u0301👩‍🔬", "\u0301", "\x1b[31m\xff", strings.Repeat("long ", 99)}[seed%7])
	}
	f.Fuzz(func(t *testing.T, seed uint64, name string) {
		r := rand.New(rand.NewPCG(seed, 0))
		jobs, longest := 1+r.IntN(60), []int64{1, 10, 1000, problem.MaxTotal}[r.IntN(4)]
		in := &problem.Instance{Kind: problem.Kinds()[seed%5], Machines: r.IntN(5), Name: name, MachineNames: map[int]string{1: name},
			Unit: problem.Unit{Name: name, Decimals: r.IntN(16)}, Durations: make([]int64, jobs), Routes: make([][]problem.Operation, jobs)}
		result := problem.Result{Status: problem.Feasible, Objective: longest, LowerBound: r.Int64N(longest)}
		for range jobs {
			in.Names = append(in.Names, name[:r.IntN(len(name)+1)])
			if in.Kind == problem.Overload {
				in.Tasks = append(in.Tasks, problem.Task{Release: r.Int64N(longest), Due: r.Int64N(longest)})
			}
			start := r.Int64N(longest)
			if in.Kind == problem.Shop {
				addShopJob(r, in, longest)
			}
			result.Schedule = append(result.Schedule, piece(r.IntN(jobs), r.IntN(2), r.IntN(9), start, start+r.Int64N(longest+1)/int64(1+r.IntN(20))))
		}
		c, width := New(in, result), MinWidth+r.IntN(100)
		drawing(t, c)
		plain := text(t, c, width, false)
		for line := range strings.Lines(plain + colourCode.ReplaceAllString(text(t, c, width, true), "")) {
			if uniseg.StringWidth(line) > width || strings.Contains(line+plain, "\x1b") {
				t.Fatalf("seed %d: the line %q has an escape or more than %d columns", seed, line, width)
			}
		}
	})
}

// addShopJob adds a job with rules that the schedule knows nothing of.
func addShopJob(r *rand.Rand, in *problem.Instance, longest int64) {
	w, machine, start := &in.Workshop, r.IntN(9), r.Int64N(longest)
	op := problem.ShopOperation{Family: "f", Options: []problem.Option{{Machine: machine, Setup: r.Int64N(longest)}}}
	w.Jobs = append(w.Jobs, problem.ShopJob{Operations: []problem.ShopOperation{op}, HasDue: r.IntN(4) > 0, Release: r.Int64N(longest), Due: r.Int64N(longest)})
	w.Changeovers = append(w.Changeovers, problem.Changeover{Machine: machine, From: "f", To: "f", Duration: r.Int64N(longest)})
	w.Downtime = append(w.Downtime, problem.Downtime{Machine: machine, Start: start, End: start + r.Int64N(longest)/4})
	if w.Objective == "" && r.IntN(2) == 0 {
		in.Calendar = &problem.Calendar{Start: time.Date(2027, 3, 1, 6, 7, 0, 0, time.UTC), Tick: []time.Duration{1, time.Minute, 24 * time.Hour}[r.IntN(3)]}
		in.Calendar.Week[r.IntN(7)] = []problem.Shift{{From: 8 * time.Hour, To: 16 * time.Hour}}
	}
	w.Objective = problem.Tardiness
}

func BenchmarkMillionJobs(b *testing.B) {
	c := crowded(problem.PCmax, 1_000_000, 1000)
	for b.Loop() {
		if err := New(c.In, c.Result).WriteSVG(io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}
