package overload

// The weighted partial MaxSAT encoding of Liao et al. (2021), rules C1 to C7, R1 and R2.
//
// A fragment has a variable "starts at t or later" for each t from its earliest start to one past
// its latest, which stands for never. Each pair that could meet has a variable for either order.
// Sums of times are capped at never, so a fragment that never runs can follow all others.
//
// With p such pairs and w starts a fragment, it has about p·w clauses, and p more for each machine
// if there are several. Deviation: the clauses of C7 that others imply are left out.

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/card"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func draftWPM(_ context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	s := newSystem(in, goal)
	return encoders.Draft{Estimate: s.pairwiseSize(false), Clauses: func(b *formats.Builder) formats.VarMap {
		e := newPairwise(s, b)
		for j := range s.jobs {
			e.startAfterRelease(s.first[j])
			e.finishOnTime(j)
		}
		for j := range s.jobs {
			for _, i := range s.jobs[j].After {
				e.needPredecessor(i, j)
				if s.jobs[i].Due > s.jobs[j].Release {
					e.followPredecessor(i, j)
				}
			}
		}
		return e.finish()
	}}
}

// pairwise builds wpm or pm.
type pairwise struct {
	*system
	b     *formats.Builder
	start []order.Int   // by fragment; its own clauses are C5
	late  []formats.Lit // by job
}

func newPairwise(s *system, b *formats.Builder) *pairwise {
	e := &pairwise{system: s, b: b, late: make([]formats.Lit, len(s.jobs))}
	for _, f := range s.fragments {
		e.start = append(e.start, order.New(b, f.earliest-1, f.latest+1))
	}
	return e
}

// finish adds the rules that wpm and pm share.
func (e *pairwise) finish() formats.VarMap {
	e.keepFragmentsInOrder()
	if e.machines == 1 {
		e.shareOneMachine()
	} else {
		e.shareSeveralMachines()
	}
	e.chargeLateJobs(e.b, e.late)
	return e.varMap("order", e.late, func(f int) (int64, []formats.Lit) {
		field := e.start[f].Field("", 0, 0)
		return field.Base, field.Lits
	})
}

func (e *pairwise) never(f int) formats.Lit { return e.start[f].AtLeast(e.fragments[f].latest + 1) }

// startAfterRelease is C1.
func (e *pairwise) startAfterRelease(f int) { e.b.Add(e.start[f].AtLeast(e.fragments[f].earliest)) }

// keepFragmentsInOrder is C2.
func (e *pairwise) keepFragmentsInOrder() {
	for f := range e.fragments {
		if e.fragments[f].step > 0 {
			e.b.Add(e.precedes(f-1, f))
		}
	}
}

// shareOneMachine is C3.
func (e *pairwise) shareOneMachine() {
	for f, g := range e.rivals() {
		e.b.Add(e.precedes(f, g), e.precedes(g, f))
	}
}

// shareSeveralMachines is R1 and R2.
func (e *pairwise) shareSeveralMachines() {
	on := make([][]formats.Lit, len(e.fragments))
	for _, f := range e.working {
		on[f] = e.b.NewLits(e.machines)
		card.ExactlyOne(e.b, on[f])
	}
	for f, g := range e.rivals() {
		before, after := e.precedes(f, g), e.precedes(g, f)
		for machine := range e.machines {
			e.b.Add(on[f][machine].Not(), on[g][machine].Not(), before, after)
		}
	}
}

// needPredecessor is the first half of C4: job j never starts if job i is late.
func (e *pairwise) needPredecessor(i, j int) { e.b.Add(e.late[i].Not(), e.never(e.first[j])) }

// followPredecessor is the second half of C4.
func (e *pairwise) followPredecessor(i, j int) { e.b.Add(e.precedes(e.last(i), e.first[j])) }

// finishOnTime is C6.
func (e *pairwise) finishOnTime(j int) {
	e.late[j] = e.b.NewLit().Not()
	e.b.Add(e.late[j], e.never(e.last(j)).Not())
}

// precedes is C7. It returns a new variable which says that g starts after f ends.
func (e *pairwise) precedes(f, g int) formats.Lit {
	holds, from, to := e.b.NewLit(), &e.fragments[f], &e.fragments[g]
	for t := max(from.earliest, to.earliest-from.length); t <= from.latest+1; t++ {
		e.b.Add(holds.Not(), e.start[f].AtLeast(t).Not(), e.start[g].AtLeast(min(t+from.length, to.latest+1)))
		if t+from.length > to.latest {
			break
		}
	}
	return holds
}

// pairwiseSize is about the number of clauses of wpm, or with ends of pm.
func (s *system) pairwiseSize(ends bool) int64 {
	size := estimate.Sum(s.orderSize(), s.chargeSize())
	if ends {
		size = estimate.Sum(size, s.orderSize())
	}
	if s.machines > 1 {
		size = estimate.Sum(size, estimate.Product(int64(len(s.working)), card.OneSize(int64(s.machines))))
	}
	// A pair takes about as many clauses as the narrower of the two has starts, and half as many again.
	before := make([]float64, len(s.working)+1)
	for k, f := range s.working {
		before[k+1] = before[k] + float64(s.fragments[f].starts())
	}
	for k, f := range s.working {
		reach := s.reach(k)
		pairs := int64(reach - k - 1)
		narrower := min(estimate.Product(pairs, s.fragments[f].starts()), int64(min(before[reach]-before[k+1], 1e18)))
		size = estimate.Sum(size, narrower, narrower/2, estimate.Product(pairs, int64(s.machines)))
	}
	return size
}
