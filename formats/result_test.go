package formats_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

var resultFormats = []formats.Format{formats.FormatText, formats.FormatJSON, formats.FormatCSV}

// serialResult runs the jobs one after the other, and leaves out those that would be late.
func serialResult(t testing.TB, in *problem.Instance) problem.Result {
	var s problem.Schedule
	var now int64
	run := func(j, step, machine int, length int64) {
		s = append(s, problem.Piece{Job: j, Step: step, Machine: machine, Start: now, End: now + length})
		now += length
	}
	for j, duration := range in.Durations {
		run(j, 0, j%in.Machines, duration)
	}
	for j, route := range in.Routes {
		for step, o := range route {
			run(j, step, o.Machine, o.Duration)
		}
	}
	if in.Kind == problem.Shop {
		s = serialShop(in)
	}
	for j, task := range in.Tasks {
		before := len(s)
		now = max(now, task.Release)
		for step, length := range task.Fragments {
			run(j, step, j%in.Machines, length)
		}
		if now > task.Due || len(task.After) > 0 {
			s = s[:before]
		}
	}
	objective, err := problem.Check(in, s)
	if err != nil {
		t.Fatal(err)
	}
	return problem.Result{
		Status: problem.Feasible, Objective: objective, LowerBound: objective / 2, Schedule: slices.Clip(append(problem.Schedule(nil), s...)),
		FoundBy: "one by one", ProvedBy: "=halving, \"roughly\"", Nodes: 7, Calls: 2, Variables: 30, Clauses: 90, Elapsed: 1234 * time.Millisecond,
	}
}

func resultText(t testing.TB, in *problem.Instance, res problem.Result, f formats.Format) string {
	var out strings.Builder
	if err := formats.WriteResult(&out, in, res, f); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestResultsRoundTrip(t *testing.T) {
	forSampleInstances(t, func(t *testing.T, in *problem.Instance) {
		results := []problem.Result{serialResult(t, in), {Status: problem.Infeasible, Objective: -1, LowerBound: 9}, {Status: problem.Unknown, Objective: -1}}
		for _, want := range results {
			for _, f := range resultFormats {
				text := resultText(t, in, want, f)
				requirePrintable(t, text)
				if _, got, err := formats.ReadResult(strings.NewReader(text), "r", in); err != nil || !reflect.DeepEqual(got, want) {
					t.Fatalf("%s\ngot  %+v, %v\nwant %+v", text, got, err, want)
				}
			}
		}
	})
}

func TestResultsSuitPlainReaders(t *testing.T) {
	forSampleInstances(t, func(t *testing.T, in *problem.Instance) {
		res := serialResult(t, in)
		if text := resultText(t, in, res, formats.FormatJSON); !json.Valid([]byte(text)) {
			t.Fatalf("not JSON:\n%s", text)
		}
		rows, err := csv.NewReader(strings.NewReader(resultText(t, in, res, formats.FormatCSV))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, cell := range slices.Concat(rows...) {
			if _, notNumber := strconv.ParseFloat(cell, 64); notNumber != nil && strings.IndexAny(cell, "=+-@\t\r") == 0 {
				t.Fatalf("a spreadsheet would run %q", cell)
			}
		}
	})
}

func TestSketchIsEnoughToWriteTheResultAgain(t *testing.T) {
	forSampleInstances(t, func(t *testing.T, in *problem.Instance) {
		res := serialResult(t, in)
		if !slices.ContainsFunc(in.Names, func(name string) bool { return name != "" }) {
			in.Names = nil
		}
		want := resultText(t, in, res, formats.FormatJSON)
		for _, f := range resultFormats {
			sketch, got, err := formats.ReadResult(strings.NewReader(resultText(t, in, res, f)), "r", nil)
			if err != nil {
				t.Fatal(f, err)
			}
			if again := resultText(t, sketch, got, formats.FormatJSON); again != want {
				t.Fatalf("through %s:\n%s\nwant\n%s", f, again, want)
			}
		}
	})
}

func TestStepsAndSolutionsAreResolvedAgainstTheInstance(t *testing.T) {
	forSampleInstances(t, func(t *testing.T, in *problem.Instance) {
		want := serialResult(t, in)
		texts := []string{strings.ReplaceAll(resultText(t, in, want, formats.FormatJSON), `"step"`, `"other"`)}
		if in.Kind == problem.PCmax || in.Kind == problem.Overload && in.Machines == 1 {
			texts = append(texts, resultText(t, in, want, formats.FormatSolution))
		} else if formats.WriteResult(io.Discard, in, problem.Result{}, formats.FormatSolution) == nil {
			t.Fatal("wrote a solution layout that the problem lacks")
		}
		for _, text := range texts {
			if _, got, err := formats.ReadResult(strings.NewReader(text), "r", in); err != nil || !slices.Equal(got.Schedule, want.Schedule) {
				t.Fatalf("%s\ngot  %v, %v\nwant %v", text, got.Schedule, err, want.Schedule)
			}
		}
	})
}

func TestCertificateTravelsInJSON(t *testing.T) {
	in := mustRead(t, twoJobs)
	res := serialResult(t, in)
	res.Certificate = &problem.Certificate{Kind: "some", Bound: 3}
	_, got, err := formats.ReadResult(strings.NewReader(resultText(t, in, res, formats.FormatJSON)), "r", in)
	if err != nil || !reflect.DeepEqual(got.Certificate, res.Certificate) {
		t.Fatalf("got %+v, %v", got.Certificate, err)
	}
}

const (
	twoJobs  = `{"machines": 2, "unit": "min", "jobs": [{"name": "a", "duration": 1.5}, {"name": "b b", "duration": 3}]}`
	twoTasks = `{"jobs": [{"name": "a", "due": 4, "weight": 5, "fragments": [1, 2]}, {"name": "b", "due": 2, "weight": 3, "duration": 2}]}`
	oneRoute = `{"jobs": [{"operations": [{"machine": "saw", "duration": 2}, {"machine": "drill", "duration": 1}]}]}`
)

func TestTextResult(t *testing.T) {
	in := mustRead(t, twoTasks)
	res := problem.Result{Status: problem.Optimal, Objective: 3, LowerBound: 3, ProvedBy: "search", Schedule: serialResult(t, in).Schedule}
	const want = `c format         1
c problem        overload
c lower_bound    3
c machines       1
c late_weight    3
c on_time_weight 5
c proved_by      search
c seconds        0
c late job  name  release  due  weight
c late   2  b           0    2       3
o 3
s OPTIMUM FOUND
c job  name  step  machine  start  end  release  due  weight
v   1  a        1        1      0    1        0    4       5
v   1  a        2        1      1    3        0    4       5
`
	if got := resultText(t, in, res, formats.FormatText); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

var minimalResults = []struct {
	instance, text string
	objective      int64
}{
	{twoJobs, `[{"job": 1, "machine": 1, "start": 0, "end": 1.5}, {"job": 2, "machine": 2, "start": 0, "end": 3}]`, 30},
	{twoJobs, `{"by": {"x": [null]}, "schedule": [{"name": "b b", "machine": 1, "start": 0}, {"job": "a", "machine": 1, "start": "3m", "colour": 1}]}`, 45},
	{twoJobs, `{"schedule": [{"job": 1, "machine": 1, "start": 0, "end": 90}, {"job": 2, "machine": 2, "start": 6, "end": 186}], "unit": "s"}`, 31},
	{twoJobs, "My plan\r\nName;Machine;Start;Finish\r\na;1;0;1,5\r\n;;;\r\nb b;2;0;3\r\n", 30},
	{twoJobs, "job,machine,start (s),duration\n1,1,0,90\n2,1,90,180\n", 45},
	{twoJobs, "c machines are busy\nc name machine start\nv a 1 0\nv \"b b\" 2 1\n", 40},
	{twoTasks, `{"late": ["b"], "schedule": [{"name": "a", "start": 1, "end": 4}]}`, 3},
	{twoTasks, "1\n2 0\n", 5},
	{twoTasks, "0\n", 8},
	{oneRoute, "job,machine,start,end\n1,drill,5,6\n1,saw,0,1\n1,saw,2,3\n", 6},
	{oneRoute, "job,start,end\n1,0,3\n", 3},
	{smallShop, "name,machine,start\nb,saw,0\na,,2\na,drill,6\n", 12},
	{smallShop, "job,step,machine,start,end,late\n2,1,saw,0,2,no\n1,1,saw,2,6,yes\n1,2,mill,8,12,yes\n", 12},
	{anyOrderShop, "job,machine,start,end\n1,2,0,1\n1,1,1,4\n1,1,4,6\n", 6},
}

func TestMinimalResults(t *testing.T) {
	for _, c := range minimalResults {
		in := mustRead(t, c.instance)
		_, res, err := formats.ReadResult(strings.NewReader(c.text), "r", in)
		if err != nil || res.Status != problem.Feasible || res.Objective != -1 {
			t.Errorf("%s: got %+v, %v", c.text, res, err)
		} else if objective, err := problem.Check(in, res.Schedule); err != nil || objective != c.objective {
			t.Errorf("%s: objective %d, %v; want %d", c.text, objective, err, c.objective)
		}
	}
}

func TestClaimsArriveAsMade(t *testing.T) {
	const text = `{"problem": "pcmax", "status": "optimal", "objective": 1, "lower_bound": 9, "schedule": [{"job": 7, "machine": 0, "start": -1, "end": 2}]}`
	_, got, err := formats.ReadResult(strings.NewReader(text), "r", mustRead(t, twoJobs))
	want := problem.Result{Status: problem.Optimal, Objective: 10, LowerBound: 90, Schedule: problem.Schedule{{Job: 6, Machine: -1, Start: -10, End: 20}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	_, got, err = formats.ReadResult(strings.NewReader(text), "r", mustRead(t, `{"granularity": 1,`+twoJobs[1:]))
	if err != nil || got.Status != problem.Feasible || got.LowerBound != 0 {
		t.Errorf("a proof about pcmax was carried over to kpmtn: %+v, %v", got, err)
	}
}

func TestRefusedResults(t *testing.T) {
	const malformed, untrue = true, false
	for _, c := range []struct {
		instance, text, want string
		isInputError         bool
	}{
		{twoJobs, "", "r: the input is empty", malformed},
		{twoJobs, twoJobs, "this is no result", malformed},
		{twoJobs, "{\n\"format\": 2}", "r:2: the file has format 2", malformed},
		{twoJobs, `{"status": "great"}`, `unknown status "great"`, malformed},
		{twoJobs, "job,machine,start,end\n1,1,0.25,1.75\n", `r:2: start "0.25" is not a multiple of 0.1`, malformed},
		{twoJobs, "job,start,end\n1,0,1.5\n", `no "machine"`, malformed},
		{twoJobs, "s SATISFIABLE\nv 1 -2 0\n", `r:2: a "v" line needs`, malformed},
		{twoJobs, "c job machine start end\nv 1 1 0\n", `r:2: the line ends before its column "end"`, malformed},
		{twoJobs, "SCHEDULING_SOLUTION 3 1 0 2 0", "cut off", malformed},
		{twoJobs, "job,name,machine,start\n2,a,1,0\n", `job 2 is called "a" in the result`, untrue},
		{twoJobs, "name,machine,start\nz,1,0\n", `no job called "z"`, untrue},
		{twoJobs, `{"status": "unknown", "machines": 3}`, "for 3 machines", untrue},
		{twoJobs, `{"status": "unknown", "problem": "kpmtn"}`, "for the problem kpmtn", untrue},
		{twoJobs, `{"schedule": [], "objective": -0.1}`, "is negative", untrue},
		{twoTasks, `{"late": [1], "schedule": []}`, "job 2 has no rows, but it is not listed as late", untrue},
		{twoTasks, `{"late": [1, 2], "schedule": [{"job": 2, "start": 0, "end": 2}]}`, "job 2 is listed as late, but it has rows", untrue},
		{twoTasks, "2\n2 0\n", "claims 2 jobs on time, but lists 1", untrue},
		{twoTasks, "1\n1 0\n", "job 1 has 2 fragments", untrue},
		{smallShop, "name,start\nb,0\na,2\na,6\n", `job 1 step 2 has no "machine"`, malformed},
		{smallShop, "name,machine,start\nb,saw,2027-03-01 08:00\n", "give the --start", malformed},
		{smallShop, `{"status": "unknown", "minimises": "fun"}`, `unknown objective "fun"`, malformed},
		{smallShop, `{"status": "unknown", "minimises": "makespan"}`, "give the --objective", untrue},
		{smallShop, `{"status": "unknown", "problem": "pjssp"}`, "for the problem pjssp", untrue},
		{smallShop, "job,machine,machine_name,start\n2,1,mill,0\n", `the machine 1 but the name "mill"`, untrue},
		{smallShop, `{"late": [], "schedule": ` + smallShopRows + `}`, "job 1 ends past its due date, but", untrue},
		{smallShop, `{"late": [1, 2], "schedule": ` + smallShopRows + `}`, "job 2 is listed as late", untrue},
	} {
		_, _, err := formats.ReadResult(strings.NewReader(c.text), "r", mustRead(t, c.instance))
		if _, is := errors.AsType[*formats.InputError](err); err == nil || !strings.Contains(err.Error(), c.want) || is != c.isInputError {
			t.Errorf("%q: got %T %[2]v, want %q", c.text, err, c.want)
		}
	}
}

func FuzzReadResult(f *testing.F) {
	instances := []*problem.Instance{nil, mustRead(f, twoJobs), mustRead(f, twoTasks), mustRead(f, oneRoute), mustRead(f, smallShop), dated(mustRead(f, smallShop))}
	for _, c := range minimalResults {
		f.Add(c.text)
	}
	for _, in := range instances[1:] {
		for _, format := range resultFormats {
			f.Add(resultText(f, in, serialResult(f, in), format))
		}
	}
	f.Add("SCHEDULING_SOLUTION 3 1 0 2 0 0")
	f.Fuzz(func(t *testing.T, text string) {
		for _, given := range instances {
			in, res, err := formats.ReadResult(strings.NewReader(text), "r", given)
			if err == nil && given != nil {
				_, err = problem.Check(in, res.Schedule)
			}
			if err != nil {
				requirePrintable(t, err.Error())
			} else if slices.ContainsFunc(res.Schedule, func(p problem.Piece) bool { return p.Job < 0 || p.Job >= in.Jobs() || p.Machine < 0 || p.End < p.Start }) {
				t.Fatalf("cannot be drawn: %v", res.Schedule)
			}
		}
	})
}

func BenchmarkResult(b *testing.B) {
	in := millionJobs()
	res := serialResult(b, in)
	for _, f := range resultFormats {
		text := []byte(resultText(b, in, res, f))
		b.Run("write/"+string(f), func(b *testing.B) {
			for b.Loop() {
				if err := formats.WriteResult(io.Discard, in, res, f); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run("read/"+string(f), func(b *testing.B) {
			for b.Loop() {
				if _, _, err := formats.ReadResult(bytes.NewReader(text), "r", in); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
