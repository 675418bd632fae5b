package enctest

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/decode"
	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

// MaxSize is the size limit in the goals of Check.
const MaxSize = 50_000_000

// Seeds runs Check on the first count seeded instances of a problem. Failures name the seed.
func Seeds(t testing.TB, e encoders.Encoding, kind problem.Kind, count uint64) {
	t.Helper()
	for seed := range count {
		in := brute.Instance(kind, seed)
		in.Name = fmt.Sprint("seed ", seed)
		Check(t, e, in)
	}
}

// Check holds an encoding into clauses to the contract of encoders.Goal on a tiny instance.
func Check(t testing.TB, e encoders.Encoding, in *problem.Instance) {
	t.Helper()
	CheckOptimum(t, e, in, brute.Optimum(in))
}

// CheckOptimum is Check for an instance whose optimum is known.
func CheckOptimum(t testing.TB, e encoders.Encoding, in *problem.Instance, optimum int64) {
	t.Helper()
	below := max(optimum-1, 0)
	for _, upper := range slices.Compact([]int64{0, below, optimum, optimum + 2}) {
		newTrial(t, e, in, encoders.Goal{Upper: upper}).decide(optimum)
	}
	for _, span := range [][2]int64{{max(optimum-8, 0), optimum + 3}, {below, optimum}, {optimum, optimum + 1}} {
		newTrial(t, e, in, encoders.Goal{Lower: span[0], Upper: span[1], Minimise: true}).minimise(optimum)
	}
}

// CheckEstimate requires that a draft's estimate is within a factor of its number of clauses.
func CheckEstimate(t testing.TB, e encoders.Encoding, in *problem.Instance, goal encoders.Goal, factor int64) {
	t.Helper()
	const negligible = 100
	draft := e.Draft(t.Context(), in, goal)
	f, err := formats.NewClauses(t.Context(), formats.NewWCNF, math.MaxInt64, func(b *formats.Builder) { draft.Clauses(b) })
	if err != nil {
		t.Fatal(err)
	}
	if built := f.Size.Clauses; built/factor > draft.Estimate+negligible || draft.Estimate/factor > built+negligible {
		t.Errorf("%s, %+v: estimated %d clauses and built %d", e.Name, goal, draft.Estimate, built)
	}
}

// trial is one formula under test.
type trial struct {
	t       testing.TB
	name    string
	in      *problem.Instance
	goal    encoders.Goal
	formula *Formula
	vars    formats.VarMap
}

func newTrial(t testing.TB, e encoders.Encoding, in *problem.Instance, goal encoders.Goal) *trial {
	t.Helper()
	goal.MaxSize = MaxSize
	r := &trial{t: t, name: e.Name, in: in, goal: goal}
	draft := e.Draft(t.Context(), in, goal)
	if draft.Estimate > MaxSize {
		r.fail("the estimate %d is over the limit", draft.Estimate)
	}
	r.formula = Build(t, func(b *formats.Builder) { r.vars = draft.Clauses(b) })
	if again := collect(t, r.formula.Formula); !slices.EqualFunc(again.clauses, r.formula.clauses, slices.Equal) {
		r.fail("the draft gives a different formula the second time")
	}
	return r
}

func (r *trial) decide(optimum int64) {
	r.t.Helper()
	model := r.formula.Solve()
	if (model != nil) != (optimum <= r.goal.Upper) {
		r.fail("satisfiable is %t, but the optimum is %d", model != nil, optimum)
	}
	if r.formula.Size.Weight > 0 {
		r.fail("a decision formula has soft clauses")
	}
	if model != nil {
		r.decodeWithin(model, r.goal.Upper)
	}
}

func (r *trial) minimise(optimum int64) {
	r.t.Helper()
	for _, model := range []*formats.Model{r.formula.Solve(), r.formula.SolveWithin(r.t, optimum)} {
		if model == nil {
			r.fail("no model costs as little as the optimum %d", optimum)
		}
		r.decodeWithin(model, r.formula.Cost(r.t, model))
	}
	if r.formula.SolveWithin(r.t, optimum-1) != nil {
		r.fail("a model costs less than the optimum %d", optimum)
	}
}

func (r *trial) decodeWithin(model *formats.Model, limit int64) {
	r.t.Helper()
	manifest := &formats.Manifest{Instance: r.in, Vars: r.vars, Bound: limit}
	if _, err := decode.Result(manifest, formats.Answer{Verdict: formats.Satisfiable, Model: model}, "gophersat"); err != nil {
		r.fail("a model promises %d, but %v", limit, err)
	}
}

func (r *trial) fail(format string, args ...any) {
	r.t.Helper()
	r.t.Fatalf("%s, %+v: %s\ninstance: %+v", r.name, r.goal, fmt.Sprintf(format, args...), *r.in)
}
