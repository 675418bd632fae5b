package pjssp

import (
	"slices"
	"testing"

	"github.com/schedsat/schedsat/internal/boundaries"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/learn"
)

// audited is a machine whose every explanation is judged by Jackson's rule.
type audited struct {
	*machine
	t     *testing.T
	seed  uint64
	count *int
}

func (m audited) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	base := len(lits)
	lits, implied := m.machine.Explain(d, lits)
	*m.count++
	if implied < d.Needed {
		m.t.Fatalf("seed %d: the explanation gives %d of the needed %d", m.seed, implied, d.Needed)
	}
	for _, l := range lits[base:] {
		if d.Lower(l.Side) < l.Bound {
			m.t.Fatalf("seed %d: %v did not hold before the deduction", m.seed, l)
		}
	}
	denial := learn.Lit{Side: learn.Side(m.Arcs[d.Tag].To), Bound: implied}.Not()
	if m.fits(int(d.Tag%2), append(slices.Clone(lits[base:]), denial)) {
		m.t.Fatalf("seed %d: %v and %v can all hold", m.seed, lits[base:], denial)
	}
	return lits, implied
}

// fits reports whether the machine has a schedule when nothing but the literals confines it.
func (m audited) fits(direction int, lits []learn.Lit) bool {
	lower := func(side boundaries.Side) int64 {
		bound := int64(-1e9)
		for _, l := range lits {
			if l.Side == learn.Side(side) {
				bound = max(bound, l.Bound)
			}
		}
		return bound
	}
	var tasks []boundaries.Task
	for a := direction; a < len(m.Arcs); a += 2 {
		arc := m.Arcs[a]
		tasks = append(tasks, boundaries.Task{Release: lower(arc.From), Duration: arc.Duration, Deadline: -lower(arc.To.Other())})
	}
	return boundaries.Lateness(tasks) <= 0
}

func TestEveryExplanationIsAValidClause(t *testing.T) {
	count := 0
	for seed := range 60 * *soak {
		in := raggedShop(9, 9, 10+int64(seed%3)*30, seed)
		if seed%2 == 0 {
			in = randomShop(10, 10, 10+int64(seed%3)*30, seed)
		}
		e := newEngine(in, oracle.Options{})
		optimum := search(t, in, learning, oracle.NoBound, oracle.Options{}).Objective
		for limit, want := range map[int64]learn.Outcome{optimum - 1: learn.Refuted, optimum: learn.Solved} {
			w := e.shop.Windows(t.Context(), limit)
			if w == nil {
				continue
			}
			s := e.linkedSolver(w.Lower, learn.Options{Seed: seed})
			for _, m := range e.machines() {
				s.Add(audited{m, t, seed, &count}, m.reads())
			}
			if got := finish(t, s); got != want {
				t.Fatalf("seed %d: outcome %d at %d; the optimum is %d", seed, got, limit, optimum)
			}
		}
	}
	if count < 5000 {
		t.Errorf("only %d explanations were checked", count)
	}
}

// With the optimum as its limit, a solver may learn nothing that excludes an optimal schedule.
func TestLearnedClausesKeepAnOptimalSchedule(t *testing.T) {
	count := 0
	for seed := range 10 * *soak {
		in := randomShop(11, 11, 99, seed)
		e, best := newEngine(in, oracle.Options{}), search(t, in, learning, oracle.NoBound, oracle.Options{})
		times := e.shop.Times(best.Schedule)
		holds := func(l learn.Lit) bool { return times[l.Side/2]*int64(1-2*(l.Side%2)) >= l.Bound }
		s := e.linkedSolver(e.shop.Windows(t.Context(), best.Objective).Lower, learn.Options{Learned: func(clause []learn.Lit, _ int) {
			if count++; !slices.ContainsFunc(clause, holds) {
				t.Fatalf("seed %d: %v excludes %v", seed, clause, times)
			}
		}})
		for _, m := range e.machines() {
			s.Add(m, m.reads())
		}
		if got := finish(t, s); got != learn.Solved {
			t.Fatalf("seed %d: outcome %d at the optimum", seed, got)
		}
	}
	if count < 100 {
		t.Errorf("only %d clauses were checked", count)
	}
}

func finish(t *testing.T, s *learn.Solver) learn.Outcome {
	for {
		if outcome := s.Search(t.Context(), 1<<30); outcome != learn.Paused {
			return outcome
		}
	}
}
