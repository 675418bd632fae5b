package overload

import (
	"context"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/enctest"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func clauseEncodings() []encoders.Encoding {
	return slices.DeleteFunc(Family().Encodings, func(e encoders.Encoding) bool { return !e.Clauses })
}

// stream returns jobs of two fragments that arrive at even gaps, each with the given slack.
func stream(jobs, machines int, gap, slack int64) *problem.Instance {
	in := &problem.Instance{Kind: problem.Overload, Machines: machines}
	for j := range int64(jobs) {
		in.Tasks = append(in.Tasks, problem.Task{Release: j * gap, Due: j*gap + 7 + slack, Weight: 1 + j%9, Fragments: []int64{3, 4}})
	}
	return in
}

func TestAgainstBruteForce(t *testing.T) {
	for _, e := range clauseEncodings() {
		t.Run(e.Name, func(t *testing.T) { enctest.Seeds(t, e, problem.Overload, 250) })
	}
}

func TestLargeWeights(t *testing.T) {
	for seed := range uint64(15) {
		in := brute.Instance(problem.Overload, seed)
		for j := range in.Tasks {
			in.Tasks[j].Weight = in.Tasks[j].Weight<<40 + int64(j)
		}
		for _, e := range clauseEncodings() {
			enctest.Check(t, e, in)
		}
	}
}

func TestEstimates(t *testing.T) {
	for _, in := range []*problem.Instance{stream(60, 1, 10, 10), stream(60, 1, 2, 40), stream(60, 3, 1, 15)} {
		for _, e := range clauseEncodings() {
			enctest.CheckEstimate(t, e, in, encoders.Goal{Upper: 1000, Minimise: true}, 3)
			enctest.CheckEstimate(t, e, in, encoders.Goal{Upper: 100, Plain: true, MaxSize: enctest.MaxSize}, 3)
		}
	}
}

func TestHugeTimesSaturateTheEstimate(t *testing.T) {
	in := stream(20000, 2, 1, problem.MaxValue/2)
	for _, e := range clauseEncodings() {
		if size := e.Draft(t.Context(), in, encoders.Goal{}).Estimate; size < problem.MaxTotal {
			t.Errorf("%s estimates %d", e.Name, size)
		}
	}
}

func TestDefaultFollowsDensity(t *testing.T) {
	for want, in := range map[string]*problem.Instance{"wpm": stream(50, 1, 10, 5), "time-indexed": stream(50, 1, 1, 30)} {
		if got := Family().Default(t.Context(), in, encoders.Goal{Minimise: true}); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// The example of Liao et al., section 4.2: pm spends six variables and eleven clauses on ends where
// wpm spends one of each, and it has one more release clause.
func TestWPMSavesWhatThePaperSays(t *testing.T) {
	in := &problem.Instance{Kind: problem.Overload, Machines: 1, Tasks: []problem.Task{{Due: 4, Weight: 1, Fragments: []int64{1, 1}}}}
	size := func(draft encoders.Draft) formats.Size {
		return enctest.Build(t, func(b *formats.Builder) { draft.Clauses(b) }).Size
	}
	goal := encoders.Goal{Upper: 1, Minimise: true}
	wpm, pm := size(draftWPM(t.Context(), in, goal)), size(draftPM(t.Context(), in, goal))
	if pm.Variables-wpm.Variables != 5 || pm.Clauses-wpm.Clauses != 11 {
		t.Errorf("wpm %+v, pm %+v", wpm, pm)
	}
}

// with returns an encoding that changes its goals.
func with(e encoders.Encoding, change func(*encoders.Goal)) encoders.Encoding {
	draft := e.Draft
	e.Draft = func(ctx context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
		change(&goal)
		return draft(ctx, in, goal)
	}
	return e
}

func plain(e encoders.Encoding) encoders.Encoding {
	return with(e, func(goal *encoders.Goal) { goal.Plain = true })
}

func TestPlainAgainstBruteForce(t *testing.T) {
	cycleWithoutWork := &problem.Instance{Kind: problem.Overload, Machines: 1, Tasks: []problem.Task{
		{Due: 2, Weight: 1, Fragments: []int64{0}, After: []int{1}},
		{Due: 2, Weight: 2, Fragments: []int64{0}, After: []int{3, 2}},
		{Due: 2, Weight: 4, Fragments: []int64{0}, After: []int{1}},
		{Due: 2, Weight: 8, Fragments: []int64{0}},
	}}
	for _, e := range clauseEncodings() {
		t.Run(e.Name, func(t *testing.T) {
			enctest.Seeds(t, plain(e), problem.Overload, 250)
			enctest.Check(t, plain(e), cycleWithoutWork)
		})
	}
}

func TestPlainFormulasKeepEveryJobAndItsWindow(t *testing.T) {
	in := stream(3, 1, 1, 2)
	in.Tasks[1].After, in.Tasks[2].After = []int{0}, []int{1}
	s := newSystem(in, encoders.Goal{Plain: true})
	if len(s.jobs) != 3 || s.lost != 0 || s.jobs[2].Release != 2 || s.jobs[2].Hopeless {
		t.Errorf("got %+v, and a lost weight of %d", s.jobs, s.lost)
	}
}

// Tiny random instances seldom overload their whole horizon, so these are squeezed until they do.
func TestEnergyConstraintsKeepTheOptimum(t *testing.T) {
	timeIndexed, constrained := encoders.Encoding{Name: "time-indexed", Draft: draftTimeIndexed}, 0
	for seed := range uint64(300) {
		in := brute.Instance(problem.Overload, seed)
		for j := range in.Tasks {
			task := &in.Tasks[j]
			task.Release, task.Due = task.Release/2, task.Due*2/3
		}
		if counters, _ := newSystem(in, encoders.Goal{MaxSize: enctest.MaxSize}).energy(); len(counters) > 1 {
			constrained++
			enctest.Check(t, timeIndexed, in)
			enctest.Check(t, plain(timeIndexed), in)
		}
	}
	if constrained < 20 {
		t.Errorf("only %d formulas have energy constraints", constrained)
	}
}
