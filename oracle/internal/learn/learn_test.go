package learn

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// apart is the constraint that y ≥ x + gap or x ≥ y + gap.
type apart struct {
	x, y int
	gap  int64
}

// pair returns the sides that an order, 0 to 3, leads from and to.
func (a apart) pair(order int32) (from, to Side) {
	sides := [2]Side{Side(2*a.x) + Side(order&1), Side(2*a.y) + Side(order&1)}
	return sides[order>>1], sides[1-order>>1]
}

func (a apart) Propagate(s *Solver, lower []int64) bool {
	for order := range int32(4) {
		from, to := a.pair(order)
		if lower[to]+a.gap > -lower[from.Other()] && !s.Deduce(Lit{to, lower[from] + a.gap}, order) {
			return false
		}
	}
	return true
}

func (a apart) Explain(d Deduction, lits []Lit) ([]Lit, int64) {
	from, to := a.pair(d.Tag)
	return append(lits, Lit{from, d.Needed - a.gap}, Lit{to, d.Lower(to)}, Lit{from, d.Lower(to) + a.gap}.Not()), d.Needed
}

func (a apart) addTo(s *Solver) {
	s.Add(a, []Side{Side(2 * a.x), Side(2*a.x + 1), Side(2 * a.y), Side(2*a.y + 1)})
}

// puzzle is a problem with every kind of constraint.
type puzzle struct {
	lower   []int64
	links   []link
	aparts  []apart
	clauses [][]Lit
}

func randomPuzzle(seed uint64) puzzle {
	const variables, size = 6, 5
	r := rand.New(rand.NewPCG(seed, 0))
	var p puzzle
	for range variables {
		low := r.Int64N(3) - 3
		p.lower = append(p.lower, low, -low-size+1)
	}
	for x := range variables {
		for y := range x {
			if roll := r.IntN(10); roll == 0 {
				p.links = append(p.links, link{Side(2 * y), Side(2 * x), r.Int64N(3) - 1})
			} else if roll < 7 {
				p.aparts = append(p.aparts, apart{x, y, 1 + r.Int64N(2)})
			}
		}
	}
	for range r.IntN(20) {
		var clause []Lit
		for _, v := range r.Perm(variables)[:3] {
			side := Side(2*v + r.IntN(2))
			clause = append(clause, Lit{side, p.lower[side] + r.Int64N(size+1)})
		}
		p.clauses = append(p.clauses, clause)
	}
	return p
}

func (p puzzle) solver(o Options) *Solver {
	s := New(p.lower, o)
	for _, l := range p.links {
		s.Separate(l.from, l.to, l.gap)
	}
	for _, a := range p.aparts {
		a.addTo(s)
	}
	for _, clause := range p.clauses {
		s.Require(clause, 0)
	}
	return s
}

func satisfies(values []int64, clause []Lit) bool {
	return slices.ContainsFunc(clause, func(l Lit) bool { return values[l.Side>>1]*int64(1-2*(l.Side&1)) >= l.Bound })
}

func (p puzzle) allows(x []int64) bool {
	return !slices.ContainsFunc(p.links, func(l link) bool { return x[l.to>>1] < x[l.from>>1]+l.gap }) &&
		!slices.ContainsFunc(p.aparts, func(a apart) bool { return max(x[a.x]-x[a.y], x[a.y]-x[a.x]) < a.gap }) &&
		!slices.ContainsFunc(p.clauses, func(clause []Lit) bool { return !satisfies(x, clause) })
}

// solutions enumerates the allowed ways to complete the values.
func (p puzzle) solutions(values []int64) (all [][]int64) {
	v := len(values)
	if 2*v == len(p.lower) {
		if p.allows(values) {
			return [][]int64{slices.Clone(values)}
		}
		return nil
	}
	for x := p.lower[2*v]; x <= -p.lower[2*v+1]; x++ {
		all = append(all, p.solutions(append(values, x))...)
	}
	return all
}

func finish(t *testing.T, s *Solver, slice int64) Outcome {
	for {
		if outcome := s.Search(t.Context(), slice); outcome != Paused {
			return outcome
		}
	}
}

func TestSearchAndClausesAgreeWithEnumeration(t *testing.T) {
	outcomes := map[Outcome]int{}
	for seed := range uint64(1000) {
		p := randomPuzzle(seed)
		solutions := p.solutions(make([]int64, 0, len(p.lower)))
		s := p.solver(Options{Seed: seed, Learned: func(clause []Lit, _ int) {
			for _, x := range solutions {
				if !satisfies(x, clause) {
					t.Fatalf("seed %d: %v excludes the solution %v", seed, clause, x)
				}
			}
		}})
		values := make([]int64, len(p.lower)/2)
		if seed%2 == 0 {
			s.Guide(values)
		}
		outcome := finish(t, s, 1+int64(seed%50))
		for v := range values {
			values[v] = s.Value(v)
		}
		if (outcome == Refuted) != (solutions == nil) || outcome == Solved && !p.allows(values) {
			t.Fatalf("seed %d: outcome %d with %v, and %d solutions", seed, outcome, values, len(solutions))
		}
		outcomes[outcome]++
	}
	if min(outcomes[Solved], outcomes[Refuted]) < 100 {
		t.Errorf("the puzzles are one-sided: %v", outcomes)
	}
}

func TestClausesMayArriveDuringTheSearch(t *testing.T) {
	interrupted := 0
	for seed := range uint64(1000) {
		p := randomPuzzle(seed)
		bare := p
		bare.clauses = nil
		s := bare.solver(Options{Seed: seed})
		for _, clause := range p.clauses {
			s.Search(t.Context(), 1+int64(seed%200))
			interrupted += min(len(s.levels), 1)
			s.Require(clause, 0)
		}
		outcome, values := finish(t, s, 50), make([]int64, len(p.lower)/2)
		for v := range values {
			values[v] = s.Value(v)
		}
		if outcome == Solved && !p.allows(values) || outcome == Refuted && p.solutions(make([]int64, 0, len(p.lower))) != nil {
			t.Fatalf("seed %d: the outcome %d with %v is wrong", seed, outcome, values)
		}
	}
	if interrupted < 1000 {
		t.Errorf("only %d clauses arrived under a decision", interrupted)
	}
}

// pigeons wants n values that lie a gap apart within [0, room].
func pigeons(n int, gap, room int64) puzzle {
	var p puzzle
	for x := range n {
		p.lower = append(p.lower, 0, -room)
		for y := range x {
			p.aparts = append(p.aparts, apart{x, y, gap})
		}
	}
	return p
}

func TestPigeonholesWithinTheLeastMemory(t *testing.T) {
	const n = 9
	for _, gap := range []int64{1, 3} {
		if got := finish(t, pigeons(n, gap, (n-1)*gap).solver(Options{}), 1e9); got != Solved {
			t.Errorf("gap %d: outcome %d with enough room", gap, got)
		}
	}
	s := pigeons(n, 1, n-2).solver(Options{})
	if got := finish(t, s, 1e9); got != Refuted {
		t.Errorf("outcome %d without enough room", got)
	}
	if s.Conflicts < 2*firstClauses || len(s.store.lits) > minLits+2*n+1 {
		t.Errorf("%d literals are stored after %d conflicts", len(s.store.lits), s.Conflicts)
	}
}

func TestLuby(t *testing.T) {
	for i, want := range []int64{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1} {
		if got := luby(uint64(i + 1)); got != want {
			t.Errorf("term %d is %d, want %d", i+1, got, want)
		}
	}
}

func TestTablesStayWithinTheirRoom(t *testing.T) {
	const groups, n, room = 20, 6, 100
	var p puzzle
	for g := range groups {
		one := pigeons(n, 3, 3*(n-1))
		p.lower = append(p.lower, one.lower...)
		for _, a := range one.aparts {
			p.aparts = append(p.aparts, apart{a.x + g*n, a.y + g*n, a.gap})
		}
	}
	s, most, dropped := p.solver(Options{}), 0, false
	s.store.maxTables = room
	for !dropped && s.Search(t.Context(), 1<<10) == Paused {
		tables := 0
		for side := range s.store.watches {
			if s.store.watches[side].cells != nil {
				tables++
			}
			if side%2 == 0 && s.brancher.splits[side/2] != nil {
				tables++
			}
		}
		most, dropped = max(most, tables), tables < most
	}
	if !dropped || most > room+3*n {
		t.Errorf("up to %d tables; dropped: %v", most, dropped)
	}
}
