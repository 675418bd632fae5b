package team

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/schedsat/schedsat/internal/brute"
	"github.com/schedsat/schedsat/oracle"
	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/problem"
)

// halves puts jobs on two machines. Variable j is the machine of job j, and the last is the makespan.
type halves []int64

func randomHalves(jobs int, seed uint64) (h halves) {
	for r := rand.New(rand.NewPCG(seed, 0)); len(h) < jobs; {
		h = append(h, 1+r.Int64N(1000))
	}
	return h
}

func (h halves) instance() *problem.Instance {
	return &problem.Instance{Kind: problem.PCmax, Machines: 2, Durations: h}
}

func (h halves) schedule(machine func(job int) int64) (s problem.Schedule) {
	var load [2]int64
	for j, d := range h {
		m := machine(j)
		s = append(s, problem.Piece{Job: j, Machine: int(m), Start: load[m], End: load[m] + d})
		load[m] += d
	}
	return s
}

// board starts with all jobs on one machine.
func (h halves) board(t *testing.T) (*oracle.Board, context.Context) {
	b, ctx := oracle.NewBoard(t.Context(), h.instance(), oracle.NoBound)
	b.Offer(h.schedule(func(int) int64 { return 0 }), "test")
	return b, ctx
}

func (h halves) Variables() int { return len(h) + 1 }

func (h halves) Objective() int { return len(h) }

func (h halves) Solver(_ context.Context, limit int64, o learn.Options) *learn.Solver {
	var lower []int64
	var reads []learn.Side
	for j := range h {
		lower, reads = append(lower, 0, -1), append(reads, learn.Side(2*j), learn.Side(2*j+1))
	}
	s := learn.New(append(lower, 0, -limit), o)
	s.Add(h, reads)
	return s
}

func runsOn(job int, machine int32) learn.Lit {
	if machine == 0 {
		return learn.AtMost(job, 0)
	}
	return learn.AtLeast(job, 1)
}

func (h halves) load(machine int32, lower func(learn.Side) int64) (lits []learn.Lit, load int64) {
	for j, d := range h {
		if l := runsOn(j, machine); lower(l.Side) >= l.Bound {
			lits, load = append(lits, l), load+d
		}
	}
	return lits, load
}

func (h halves) Propagate(s *learn.Solver, lower []int64) bool {
	for machine := range int32(2) {
		_, load := h.load(machine, func(side learn.Side) int64 { return lower[side] })
		if !s.Deduce(learn.AtLeast(len(h), load), machine) {
			return false
		}
	}
	return true
}

func (h halves) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	on, load := h.load(d.Tag, d.Lower)
	return append(lits, on...), load
}

func (h halves) Values(s problem.Schedule) []int64 {
	values := make([]int64, len(h)+1)
	for _, p := range s {
		values[p.Job], values[len(h)] = int64(p.Machine), max(values[len(h)], p.End)
	}
	return values
}

func (h halves) Offer(_ context.Context, b *oracle.Board, s *learn.Solver, by string) {
	b.Offer(h.schedule(s.Value), by)
}

func (halves) Walk(*rand.Rand) Walk { return func(context.Context, *oracle.Board, int64) {} }

func TestTeamsAgreeWithBruteForce(t *testing.T) {
	share := Shares{Guided: 1, Proof: 1, Probe: 1}
	for seed := range uint64(30) {
		h := randomHalves(11, seed)
		b, ctx := h.board(t)
		Search(ctx, b, h, Pace{share, share, share, share}, oracle.Options{Threads: 1 + int(seed%3), Seed: seed})
		if r, err := b.Result(); err != nil || r.Status != problem.Optimal || r.Objective != brute.Optimum(h.instance()) {
			t.Fatalf("seed %d: %s at %d, error %v", seed, r.Status, r.Objective, err)
		}
	}
}

func TestProbesRaiseTheLowerBound(t *testing.T) {
	h := randomHalves(12, 1)
	b, ctx := h.board(t)
	w := &worker{team: &team{problem: h, board: b, options: oracle.Options{Threads: 1}}, rng: rand.New(rand.NewPCG(1, 1))}
	w.climb(ctx, 1<<20)
	if r, err := b.Result(); err != nil || r.LowerBound == 0 || r.ProvedBy != Probing {
		t.Errorf("a bound of %d from %q, error %v", r.LowerBound, r.ProvedBy, err)
	}
}

// What a probe learns below the optimum excludes every schedule, so it must not reach a higher limit.
func TestClausesFromALowerLimitAreNotUsed(t *testing.T) {
	for seed := range uint64(10) {
		h := randomHalves(9, seed)
		optimum := brute.Optimum(h.instance())
		b, ctx := h.board(t)
		shared := &team{problem: h, board: b, options: oracle.Options{Threads: 2}, exchange: &exchange{}}
		shared.newDescent(ctx, Probing, optimum-1, 1).run(ctx, 1<<30, false)
		if got := shared.exchange.fetch(&inbox{}, 3, optimum-1); len(got) == 0 {
			t.Fatalf("seed %d: nothing is shared at the same limit", seed)
		}
		shared.newDescent(ctx, Learning, optimum, 2).run(ctx, 1<<30, false)
		if r, err := b.Result(); err != nil || r.Status != problem.Optimal || r.Objective != optimum || r.LowerBound != optimum {
			t.Fatalf("seed %d: %s within [%d, %d], want %d; error %v", seed, r.Status, r.LowerBound, r.Objective, optimum, err)
		}
	}
}

func TestTheAllotmentFitsTheMemory(t *testing.T) {
	const limit = 100 << 20
	for variables, solvers := range map[int]int{100: 16, 10_000: 2, 40_000: 0} {
		a := allot(variables, oracle.Options{Threads: 8, MemoryLimit: limit})
		used := int64(variables*(a.threads*walkBytes+a.solvers*solverBytes)) + int64(a.solvers)*a.memory
		if a.solvers != solvers || a.threads < 1 || a.memory <= 0 || used > limit {
			t.Errorf("%d variables: %+v takes %d bytes", variables, a, used)
		}
	}
}
