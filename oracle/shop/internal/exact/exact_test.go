package exact

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

// audit holds each explanation against the values of all schedules within the limit.
type audit struct {
	learn.Propagator
	t         *testing.T
	seed      uint64
	solutions [][]int64
	counts    map[string]int
}

func (a audit) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	base, name := len(lits), fmt.Sprintf("%T", a.Propagator)
	lits, implied := a.Propagator.Explain(d, lits)
	a.counts[name]++
	if implied < d.Needed || slices.ContainsFunc(lits[base:], func(l learn.Lit) bool { return !held(&d, l) }) {
		a.t.Fatalf("seed %d: %s gives %v for %d of the needed %d, which did not all hold", a.seed, name, lits[base:], implied, d.Needed)
	}
	for _, values := range a.solutions {
		fails := func(l learn.Lit) bool { return values[l.Side/2]*int64(1-2*(l.Side%2)) < l.Bound }
		if !slices.ContainsFunc(lits[base:], fails) && fails(learn.Lit{Side: d.Side, Bound: implied}) {
			a.t.Fatalf("seed %d: %s says that %v imply %d on side %d, but not in %v", a.seed, name, lits[base:], implied, d.Side, values)
		}
	}
	return lits, implied
}

// auditAll confines a solver by random bounds until it fails. Since it logs a proof, it explains every
// deduction at the root. Every other round leaves out the resources, so that the rest get their turn.
func auditAll(t *testing.T, in *problem.Instance, seed uint64, counts map[string]int) {
	r, shop := rand.New(rand.NewPCG(seed, 0)), model.New(in)
	m, limit := New(shop), brute.Optimum(in)+r.Int64N(3)
	var solutions [][]int64
	brute.EachShopSchedule(in, func(s problem.Schedule, objective int64) {
		if objective <= limit && len(solutions) < 100 {
			values := m.Values(shop.Plan(s))
			values[Objective], solutions = limit, append(solutions, values)
		}
	})
	for round := range 4 {
		s, first := m.linked(limit, learn.Options{Seed: seed, Proof: true}), m.windows(limit)
		m.constrain(limit, func(p learn.Propagator, reads []learn.Side) {
			if _, isResource := p.(*resource); !isResource || round%2 == 0 {
				s.Add(audit{p, t, seed, solutions, counts}, reads)
			}
		})
		for s.Search(t.Context(), 1<<20) != learn.Refuted {
			side := learn.Side(r.IntN(len(first)))
			s.Require([]learn.Lit{{Side: side, Bound: first[side] + 1 + r.Int64N(1+r.Int64N(3))}}, 0)
		}
	}
}

func TestEveryExplanationHoldsInEverySchedule(t *testing.T) {
	counts := map[string]int{}
	for seed := range uint64(768) {
		auditAll(t, brute.Instance(problem.Shop, seed), seed, counts)
	}
	for seed := range uint64(200) {
		auditAll(t, brute.Shop(brute.Options, problem.Makespan, seed), seed, counts)
	}
	for _, name := range []string{"resource", "choice", "changeovers", "cost", "load"} {
		if counts["*exact."+name] < 200 {
			t.Errorf("too few explanations of %s: %v", name, counts)
		}
	}
}
