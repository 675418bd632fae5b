package overload

// The older partial MaxSAT encoding that Liao et al. (2021, section 4) improve on. It is wpm with
// more to say: a variable "ends by t" for each fragment and time (rules H1 to H3), a release clause
// for every fragment, and an order for every dependency. So it has about twice the variables for
// times. Deviation: the original counts late jobs; here they keep their weights.

import (
	"context"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/order"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

func draftPM(_ context.Context, in *problem.Instance, goal encoders.Goal) encoders.Draft {
	s := newSystem(in, goal)
	return encoders.Draft{Estimate: s.pairwiseSize(true), Clauses: func(b *formats.Builder) formats.VarMap {
		e := newPairwise(s, b)
		for j := range s.jobs {
			e.late[j] = e.endsInTime(s.last(j)).Not()
			for f := s.first[j]; f < s.last(j); f++ {
				b.Add(e.late[j], e.endsInTime(f)) // H2
			}
		}
		for j := range s.jobs {
			for _, i := range s.jobs[j].After {
				e.needPredecessor(i, j)
				e.followPredecessor(i, j)
			}
		}
		for f := range s.fragments {
			e.startAfterRelease(f)
		}
		return e.finish()
	}}
}

// endsInTime gives a fragment an end (H1) that follows its start (H3), and returns the literal which
// says that it leaves room for the rest of the job.
func (e *pairwise) endsInTime(f int) formats.Lit {
	own := &e.fragments[f]
	end := order.New(e.b, own.earliest+own.length, own.latest+own.length+1)
	order.Precede(e.b, formats.True, e.start[f], own.length, end)
	return end.AtMost(own.latest + own.length)
}
