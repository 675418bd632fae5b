package formats_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

const sampleSeeds = 60

var awkwardNames = []string{
	"", "plain", "two words", " padded ", "=SUM(A1)", "-1", "+", "@x", "'", "'=", `'"q"`, `"`, `say "hi"`, "a,b;c|d", "line\nbreak", "tab\t",
	"\x1b[2J", "\u009b1m", "\u202eright", "\x00", "naïve 作业 🙂", "\u00a0", "\ufeff", `back\slash`, "1", "2", "3.0", "null", "#", "job", "total", "<script>", "{a: [b]}",
}

// sampleInstance dresses a random instance in names and a unit.
func sampleInstance(kind problem.Kind, seed uint64) *problem.Instance {
	in, r := brute.Instance(kind, seed), rand.New(rand.NewPCG(seed, 2))
	in.Unit = []problem.Unit{{}, {}, {Decimals: 1}, {Name: "min"}, {Name: "s", Decimals: 3}, {Name: "work shifts", Decimals: 15}}[r.IntN(6)]
	if r.IntN(3) == 0 {
		return in
	}
	for _, i := range r.Perm(len(awkwardNames))[:in.Jobs()] {
		in.Names = append(in.Names, awkwardNames[i])
	}
	if kind != problem.Overload && kind != problem.Shop { // where "after" needs names to differ
		in.Names[0] = in.Names[r.IntN(in.Jobs())]
	}
	switch name := awkwardNames[1+r.IntN(len(awkwardNames)-1)]; {
	case len(in.Routes) > 0:
		in.MachineNames = map[int]string{in.Routes[0][0].Machine: name}
	case len(in.Workshop.Jobs) > 0:
		in.MachineNames = map[int]string{in.Workshop.Jobs[0].Operations[0].Options[0].Machine: name}
	}
	return in
}

func forSampleInstances(t *testing.T, test func(*testing.T, *problem.Instance)) {
	for _, kind := range problem.Kinds() {
		for seed := range uint64(sampleSeeds) {
			if !t.Run(fmt.Sprintf("%s/seed=%d", kind, seed), func(t *testing.T) { test(t, sampleInstance(kind, seed)) }) {
				return
			}
		}
	}
}

func mustRead(t testing.TB, text string) *problem.Instance {
	t.Helper()
	in, err := formats.ReadInstance(strings.NewReader(text), "f", formats.Overrides{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return in
}

func instanceText(t testing.TB, in *problem.Instance, f formats.Format) string {
	t.Helper()
	var out strings.Builder
	if err := formats.WriteInstance(&out, in, f); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func requirePrintable(t *testing.T, text string) {
	t.Helper()
	if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) }) {
		t.Fatalf("a control character is left raw in %q", text)
	}
}

func requireRoundTrip(t *testing.T, in *problem.Instance, f formats.Format) {
	t.Helper()
	text := instanceText(t, in, f)
	requirePrintable(t, text)
	if got := mustRead(t, text); !reflect.DeepEqual(got, in) {
		t.Fatalf("%s\ngot  %+v\nwant %+v", text, got, in)
	}
}

func TestDocumentsRoundTripExactly(t *testing.T) {
	for _, f := range []formats.Format{formats.FormatJSON, formats.FormatYAML} {
		forSampleInstances(t, func(t *testing.T, in *problem.Instance) {
			in.Name = in.JobName(0)
			requireRoundTrip(t, in, f)
		})
		requireRoundTrip(t, &problem.Instance{Kind: problem.PJSSP}, f)
		requireRoundTrip(t, &problem.Instance{Kind: problem.Overload, Machines: 2}, f)
		requireRoundTrip(t, &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: []int64{problem.MaxValue}, Names: []string{""}}, f)
	}
}

func TestTablesRoundTrip(t *testing.T) {
	forSampleInstances(t, func(t *testing.T, in *problem.Instance) {
		if in.Unit.Name == "work shifts" {
			in.Unit.Name = "h"
		}
		if !slices.ContainsFunc(in.Names, func(name string) bool { return name != "" }) {
			in.Names = nil
		}
		in.Workshop.Changeovers, in.Workshop.Downtime = nil, nil // see TestShopsRoundTripThroughTables
		want := instanceText(t, in, formats.FormatCSV)
		for _, f := range []formats.Format{formats.FormatCSV, formats.FormatTSV} {
			got := mustRead(t, instanceText(t, in, f))
			if got.Unit.Name == "" { // all times are 0
				got.Unit.Name = in.Unit.Name
			}
			if again := instanceText(t, got, formats.FormatCSV); again != want || !slices.Equal(got.Names, in.Names) {
				t.Fatalf("through %s:\n%s\nwant\n%s", f, again, want)
			}
		}
	})
}

func TestLayoutsRoundTrip(t *testing.T) {
	layouts := map[problem.Kind][]formats.Format{
		problem.PCmax: {formats.FormatPCmax, formats.FormatBare}, problem.Overload: {formats.FormatSMS}, problem.PJSSP: {formats.FormatORLibrary},
	}
	for seed := range uint64(sampleSeeds) {
		for kind, all := range layouts {
			in := brute.Instance(kind, seed)
			for j := range in.Tasks {
				in.Machines, in.Tasks[j].Weight = 1, 1
			}
			for _, f := range all {
				got, err := formats.ReadInstance(strings.NewReader(instanceText(t, in, f)), "f", formats.Overrides{Problem: kind})
				if err != nil || !reflect.DeepEqual(got, in) {
					t.Fatalf("%s, seed %d: got %+v, %v; want %+v", f, seed, got, err, in)
				}
			}
		}
	}
	requireRoundTrip(t, mustRead(t, "2 2\n1 5 2 6\n2 7 1 0\n"), formats.FormatTaillard)
}

func TestLayoutsRefuseToChangeTheProblem(t *testing.T) {
	for f, text := range map[formats.Format]string{
		formats.FormatPCmax:     `{"machines": 2, "granularity": 1, "jobs": [3]}`,
		formats.FormatSMS:       twoTasks,
		formats.FormatORLibrary: twoJobs,
		formats.FormatTaillard:  "2 2\n0 5 1 6\n1 7\n",
		formats.FormatText:      twoJobs,
	} {
		var out bytes.Buffer
		if err := formats.WriteInstance(&out, mustRead(t, text), f); err == nil || out.Len() > 0 {
			t.Errorf("%s: got %q, %v", f, out.String(), err)
		}
	}
}

func FuzzReadInstance(f *testing.F) {
	for _, group := range sameInstances {
		for _, text := range group.texts {
			f.Add(text)
		}
	}
	for _, c := range refusedInstances {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, o := range []formats.Overrides{{}, {Machines: 2}, {Machines: 2, Granularity: "0.5"}} {
			in, err := formats.ReadInstance(strings.NewReader(text), "f", o)
			if err == nil {
				requireRoundTrip(t, in, formats.FormatJSON)
			} else if _, ok := errors.AsType[*formats.InputError](err); !ok {
				t.Fatalf("%T: %[1]v", err)
			} else {
				requirePrintable(t, err.Error())
			}
		}
	})
}

func millionJobs() *problem.Instance {
	in, r := &problem.Instance{Kind: problem.PCmax, Machines: 1000}, rand.New(rand.NewPCG(1, 1))
	for range 1_000_000 {
		in.Durations = append(in.Durations, 1+r.Int64N(100_000))
	}
	return in
}

func BenchmarkReadInstance(b *testing.B) {
	in := millionJobs()
	for _, f := range []formats.Format{formats.FormatPCmax, formats.FormatBare, formats.FormatJSON, formats.FormatCSV} {
		text := instanceText(b, in, f)
		b.Run(string(f), func(b *testing.B) {
			for b.Loop() {
				mustRead(b, text)
			}
		})
	}
}
