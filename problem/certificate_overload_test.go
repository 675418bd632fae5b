package problem_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/problem"
)

func overloaded(tasks ...problem.Task) *problem.Instance {
	return &problem.Instance{Kind: problem.Overload, Machines: 1, Tasks: tasks}
}

func windowed(release, due, weight int64, fragments ...int64) problem.Task {
	return problem.Task{Release: release, Due: due, Weight: weight, Fragments: fragments}
}

func waiting(t problem.Task, after ...int) problem.Task {
	t.After = after
	return t
}

func checkLagrangian(in *problem.Instance, bound int64, parts ...problem.OverloadPart) error {
	return problem.CheckCertificate(in, &problem.Certificate{Kind: problem.Lagrangian, Bound: bound, Overload: &problem.OverloadCertificate{Parts: parts}})
}

// The third job needs the first, which the second would displace.
func displaced() (*problem.Instance, problem.OverloadPart) {
	return overloaded(windowed(0, 3, 1, 2), windowed(0, 3, 5, 2), waiting(windowed(4, 6, 9, 1), 0), windowed(0, 1, 0, 2)),
		problem.OverloadPart{
			Jobs: []int{1, 2, 3}, Scale: 1, Ticks: []int64{1}, Multipliers: []int64{5},
			Dependencies: []problem.OverloadDependency{{Before: 1, After: 3, Multiplier: 4}},
		}
}

func TestLagrangianCertificatesProveTheirBoundAndNoMore(t *testing.T) {
	dependent, multipliers := displaced()
	for name, c := range map[string]struct {
		in    *problem.Instance
		bound int64
		parts []problem.OverloadPart
	}{
		"hopeless jobs": {in: overloaded(
			windowed(0, 1, 1, 2), waiting(windowed(0, 9, 2, 1), 0), waiting(windowed(0, 9, 4, 0), 2),
			windowed(0, 9, 99, 3), waiting(windowed(0, 4, 8, 2), 3), waiting(windowed(0, 5, 99, 2), 3)), bound: 15},
		"work": {overloaded(windowed(0, 5, 1, 2), windowed(0, 5, 1, 2), windowed(1, 5, 1, 2)), 1,
			[]problem.OverloadPart{{Jobs: []int{1, 2, 3}, Scale: 2, WorkMultiplier: 1}}},
		"two parts": {overloaded(windowed(0, 3, 2, 2), windowed(0, 3, 3, 2), windowed(5, 6, 4, 1), windowed(5, 6, 7, 1)), 6,
			[]problem.OverloadPart{
				{Jobs: []int{1, 2}, Scale: 1, Ticks: []int64{1}, Multipliers: []int64{2}},
				{Jobs: []int{3, 4}, Scale: 3, Ticks: []int64{5}, Multipliers: []int64{13}},
			}},
		"dependency": {dependent, 5, []problem.OverloadPart{multipliers}},
		"pause": {overloaded(windowed(0, 3, 4, 1, 1), windowed(1, 2, 4, 1)), 0,
			[]problem.OverloadPart{{Jobs: []int{1, 2}, Scale: 1, Ticks: []int64{1}, Multipliers: []int64{4}}}},
		"predecessor that must end early": {overloaded(windowed(0, 9, 1, 1), waiting(windowed(1, 2, 5, 1), 0), windowed(0, 1, 3, 1)), 3,
			[]problem.OverloadPart{{
				Jobs: []int{1, 2, 3}, Scale: 1, Ticks: []int64{0}, Multipliers: []int64{3},
				Dependencies: []problem.OverloadDependency{{Before: 1, After: 2, Multiplier: 3}},
			}}},
	} {
		if err := checkLagrangian(c.in, c.bound, c.parts...); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if checkLagrangian(c.in, c.bound+1, c.parts...) == nil {
			t.Errorf("%s: it passes for %d too", name, c.bound+1)
		}
	}
}

func TestTamperedLagrangianCertificatesAreRefused(t *testing.T) {
	type part = problem.OverloadPart
	for name, c := range map[string]struct {
		tamper func(*part)
		want   string
	}{
		"moved tick":           {func(p *part) { p.Ticks[0] = 2 }, "does not rule out"},
		"lower multiplier":     {func(p *part) { p.Multipliers[0] = 4 }, "does not rule out"},
		"no dependency":        {func(p *part) { p.Dependencies = nil }, "does not rule out"},
		"false dependency":     {func(p *part) { p.Dependencies[0].Before = 2 }, "waits for job 2"},
		"outside the part":     {func(p *part) { p.Jobs = p.Jobs[1:] }, "waits for job 1"},
		"unknown job":          {func(p *part) { p.Jobs[0] = math.MinInt }, "no job"},
		"job twice":            {func(p *part) { p.Jobs = append(p.Jobs, 2) }, "twice"},
		"hopeless job":         {func(p *part) { p.Jobs = append(p.Jobs, 4) }, "twice"},
		"missing multiplier":   {func(p *part) { p.Multipliers = nil }, "0 multipliers"},
		"tick twice":           {func(p *part) { p.Ticks, p.Multipliers = []int64{1, 1}, []int64{5, 0} }, "out of order"},
		"huge tick":            {func(p *part) { p.Ticks[0] = math.MaxInt64 }, "out of range"},
		"negative multiplier":  {func(p *part) { p.Ticks, p.Multipliers = []int64{1, 8}, []int64{5, -3} }, "negative"},
		"negative work":        {func(p *part) { p.WorkMultiplier = -1 }, "negative"},
		"negative lambda":      {func(p *part) { p.Dependencies[0].Multiplier = -1 }, "negative"},
		"no scale":             {func(p *part) { p.Scale = 0 }, "negative"},
		"huge scale":           {func(p *part) { p.Scale = 1 << 60 }, "too large"},
		"huge multipliers":     {func(p *part) { p.Ticks, p.Multipliers = []int64{1, 8}, []int64{5, math.MaxInt64} }, "too large"},
		"huge work multiplier": {func(p *part) { p.WorkMultiplier = 1 << 59 }, "too large"},
		"huge lambda":          {func(p *part) { p.Dependencies[0].Multiplier = math.MaxInt64 }, "too large"},
	} {
		in, p := displaced()
		c.tamper(&p)
		if err := checkLagrangian(in, 5, p); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
	in, p := displaced()
	if err := checkLagrangian(in, 10, p, p); err == nil || !strings.Contains(err.Error(), "part 2") {
		t.Errorf("one part twice: got %v", err)
	}
	if problem.CheckCertificate(in, &problem.Certificate{Kind: problem.AverageLoad}) == nil {
		t.Error("another problem's kind passes")
	}
}

// nudged returns a part with one multiplier changed at random.
func nudged(r *rand.Rand, p problem.OverloadPart) problem.OverloadPart {
	p.Multipliers, p.Dependencies = slices.Clone(p.Multipliers), slices.Clone(p.Dependencies)
	multiplier := &p.WorkMultiplier
	if k := r.IntN(len(p.Multipliers) + 1 + 3*len(p.Dependencies)); k < len(p.Multipliers) {
		multiplier = &p.Multipliers[k]
	} else if k > len(p.Multipliers) {
		multiplier = &p.Dependencies[k%len(p.Dependencies)].Multiplier
	}
	*multiplier = max(0, *multiplier+r.Int64N(17)-8)
	return p
}

// The test climbs to the highest bound that random changes of the multipliers can prove.
func TestNoLagrangianCertificatePassesAboveTheOptimum(t *testing.T) {
	raised := 0
	for seed := range uint64(400) {
		in, r := brute.Instance(problem.Overload, seed), rand.New(rand.NewPCG(seed, 7))
		p := problem.OverloadPart{Scale: 1 + r.Int64N(3), Multipliers: make([]int64, 14)}
		for tick := range p.Multipliers {
			p.Ticks = append(p.Ticks, int64(tick))
		}
		for j := range in.Tasks {
			if checkLagrangian(in, 0, problem.OverloadPart{Scale: 1, Jobs: []int{j + 1}}) == nil {
				p.Jobs = append(p.Jobs, j+1)
				for _, i := range in.Tasks[j].After {
					p.Dependencies = append(p.Dependencies, problem.OverloadDependency{Before: i + 1, After: j + 1})
				}
			}
		}
		bound, optimum := int64(0), brute.Optimum(in)
		for step := range 150 {
			next := nudged(r, p)
			for checkLagrangian(in, bound+1, next) == nil {
				bound, p, raised = bound+1, next, raised+min(step, 1)
			}
			if r.IntN(8) == 0 && checkLagrangian(in, bound, next) == nil && slices.Max(next.Multipliers) < 9 {
				p.Dependencies = next.Dependencies
			}
		}
		if bound > optimum {
			t.Fatalf("seed %d: %+v proves %d, but the optimum is %d", seed, p, bound, optimum)
		}
	}
	if raised < 50 {
		t.Errorf("multipliers raised a bound only %d times", raised)
	}
}
