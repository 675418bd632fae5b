package exact

// An objective that is a sum over jobs. A job's cost never falls as its end rises, so the sum at the
// earliest ends bounds the objective, and what it leaves of the limit bounds each job's end.

import (
	"github.com/schedsat/schedsat/oracle/internal/learn"
	"github.com/schedsat/schedsat/oracle/shop/internal/model"
	"github.com/schedsat/schedsat/problem"
)

type cost struct {
	terms     []term
	tardiness bool // and otherwise late-weight
}

type term struct {
	end         point
	due, weight int64
}

// bySum is the tag of a bound on the objective. Every other tag is the term whose end was bounded.
const bySum = -1

func (m *Model) newCost() *cost {
	c := &cost{tardiness: m.shop.Objective == problem.Tardiness}
	for j, job := range m.shop.Jobs {
		if job.Due != model.NoDue {
			c.terms = append(c.terms, term{m.done[j], job.Due, job.Weight})
		}
	}
	return c
}

func (c *cost) reads() []learn.Side {
	sides := []learn.Side{limitSide}
	for _, t := range c.terms {
		sides = append(sides, t.end.side)
	}
	return sides
}

// units returns how many times a job that ends at the given time pays its weight.
func (c *cost) units(t *term, end int64) int64 {
	if c.tardiness {
		return max(end-t.due, 0)
	}
	return min(max(end-t.due, 0), 1)
}

func (c *cost) Propagate(s *learn.Solver, lower []int64) bool {
	var sum int64
	for k := range c.terms {
		t := &c.terms[k]
		sum += t.weight * c.units(t, t.end.lower(lower))
	}
	room := -lower[limitSide] - sum
	if room < 0 {
		return s.Deduce(learn.AtLeast(Objective, sum), bySum)
	}
	for k := range c.terms {
		t := &c.terms[k]
		most := c.units(t, t.end.lower(lower)) + room/t.weight
		if (c.tardiness || most == 0) && !s.Deduce(t.end.mirror().atLeast(-t.due-most), int32(k)) {
			return false
		}
	}
	return true
}

func (c *cost) Explain(d learn.Deduction, lits []learn.Lit) ([]learn.Lit, int64) {
	if d.Tag == bySum {
		return c.explainSum(&d, d.Needed, lits), d.Needed
	}
	// One tick later than needed, the job would cost more than the others leave.
	t, limit := &c.terms[d.Tag], -d.Lower(limitSide)
	end := -d.Needed + t.end.shift
	lits = c.explainSum(&d, limit+1-t.weight*c.units(t, end+1), lits)
	return append(lits, learn.AtMost(Objective, limit)), d.Needed
}

// explainSum appends why the jobs, but for the one that the deduction bounds, cost at least the needed sum.
// It spends what they cost beyond that first on dropping jobs, and then evenly on the ends of the others.
func (c *cost) explainSum(d *learn.Deduction, needed int64, lits []learn.Lit) []learn.Lit {
	slack, base := -needed, len(lits)
	for k := range c.terms {
		t := &c.terms[k]
		if units := c.units(t, t.end.was(d)); units > 0 && k != int(d.Tag) {
			slack += t.weight * units
			lits = append(lits, learn.Lit{Side: learn.Side(k), Bound: units}) // stands for the term until the last loop
		}
	}
	kept := lits[:base]
	for _, l := range lits[base:] {
		if paid := c.terms[l.Side].weight * l.Bound; paid <= slack {
			slack -= paid
		} else {
			kept = append(kept, l)
		}
	}
	for k := base; k < len(kept); k++ {
		t := &c.terms[kept[k].Side]
		waived := slack / int64(len(kept)-k) / t.weight
		slack -= waived * t.weight
		kept[k] = t.end.atLeast(t.due + kept[k].Bound - waived)
	}
	return kept
}
