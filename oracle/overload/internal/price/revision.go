package price

// The prices of a table suit the best schedules. A partial schedule that has taken on too much or
// too little deserves other prices for the near future, and gets a lower bound from them. Since any
// prices give a true bound, those found for one partial schedule can be tried on all others.

import (
	"context"
	"math"
)

// Situation is what a partial schedule leaves to do, apart from the jobs that it has not seen.
type Situation struct {
	now    int
	ends   []int // of the running fragments
	claims []claim
}

// A claim is the rest of a job.
type claim struct {
	job, step int32
	entry     int
	stake     int64
	paid      int64 // at the table's prices
}

// Committed is the stake of a job that must run whatever it costs.
const Committed = math.MaxInt64

// Reset empties a situation, and sets its time and the ends of its running fragments.
func (t *Table) Reset(s *Situation, now int64, ends []int64) {
	s.now, s.ends, s.claims = t.grid.point(now), s.ends[:0], s.claims[:0]
	for _, end := range ends {
		s.ends = append(s.ends, t.grid.point(end))
	}
}

// Claim adds the fragments of job j from step on, for which it will pay up to the stake.
func (t *Table) Claim(s *Situation, j, step int, from, stake int64) {
	entry := t.grid.entry(j, step, from)
	s.claims = append(s.claims, claim{int32(j), int32(step), entry, stake, min(stake, t.costs[entry])})
}

// Scope is the part of a table that a revision changes.
type Scope struct {
	From, To  int64 // the times whose prices change
	Low, High int   // the jobs [Low, High) include all whose windows meet those times
	Unseen    func(job int) bool
}

// Revision is a table with other prices for some time, and the same transfers.
type Revision struct {
	To      int64 // the end of its scope
	LastDue int64 // no earlier than that, nor than the due date of any job whose costs change

	table     *Table
	low, high int
	point     int     // of the first surcharge
	surcharge []int64 // the change in the worth from each point on, up to the last that changes
	entry     int     // of the first cost
	costs     []int64
	unseen    int64 // the change in the profit of the unseen jobs
}

// See tells the revision which jobs the situations that follow have not seen.
func (r *Revision) See(unseen func(job int) bool) {
	r.unseen = 0
	for j := r.low; j < r.high; j++ {
		if unseen(j) {
			r.unseen += max(0, r.table.Weights[j]-r.costs[r.table.grid.jobs[j].entry-r.entry]) - r.table.Profit(j, 0)
		}
	}
}

// Change returns the bound of a situation at the revised prices, less that at the table's.
// The situation must be no earlier than the revision's scope.
func (r *Revision) Change(s *Situation) int64 {
	last := len(r.surcharge) - 1
	change := r.unseen + int64(r.table.part.Machines-len(s.ends))*r.surcharge[min(s.now-r.point, last)]
	for _, end := range s.ends {
		change += r.surcharge[min(end-r.point, last)]
	}
	costs := r.costs
	for k := range s.claims {
		c := &s.claims[k]
		if i := uint(c.entry - r.entry); i < uint(len(costs)) {
			change += c.paid - min(c.stake, costs[i])
		}
	}
	return change
}

// Appraiser makes revisions of one table.
type Appraiser struct {
	table  *Table
	market *market
	worth  []int64
}

// NewAppraiser returns an appraiser for use by one goroutine.
func (t *Table) NewAppraiser() *Appraiser {
	return &Appraiser{t, newMarket(t.grid, nil, t.perPoint, 0), make([]int64, len(t.worth))}
}

// Revise returns prices that suit a situation, and the work that it took to find them.
func (a *Appraiser) Revise(ctx context.Context, s *Situation, scope Scope) (*Revision, int64) {
	const steps, pace, shrinkage = 40, 0.15, 0.05
	a.open(s, scope)
	work := a.market.descend(ctx, steps, pace, shrinkage, math.Inf(-1))
	t, m := a.table, a.market
	copy(a.worth[m.fixed:m.to+1], t.worth[m.fixed:])
	t.addUp(m.best[m.from:m.fixed], a.worth[m.from:])
	r := &Revision{To: scope.To, LastDue: int64(m.to) << m.shift, table: t, low: scope.Low, high: scope.High, point: m.from, entry: m.jobs[scope.Low].entry}
	r.surcharge = make([]int64, m.fixed+1-m.from)
	for i := range r.surcharge {
		r.surcharge[i] = a.worth[m.from+i] - t.worth[m.from+i]
	}
	last := &m.jobs[scope.High-1]
	r.costs = make([]int64, last.entry+last.size()-r.entry)
	for j := scope.Low; j < scope.High; j++ {
		for i := m.from - 1; i >= m.jobs[j].steps[0].first; i-- {
			a.worth[i] = a.worth[m.from] // the past, which no situation asks about
		}
		t.fill(j, a.worth, r.costs[m.jobs[j].entry-r.entry:])
	}
	return r, work
}

// open sets up the market for a situation, at the table's prices.
func (a *Appraiser) open(s *Situation, scope Scope) {
	t, m, scale := a.table, a.market, float64(a.table.Scale)
	m.from, m.fixed, m.bids, m.bound = m.point(scope.From), m.point(scope.To), m.bids[:0], math.Inf(1)
	m.to = m.fixed
	for j := scope.Low; j < scope.High; j++ {
		m.to = max(m.to, m.point(t.part.Jobs[j].Due))
		if scope.Unseen(j) {
			m.bids = append(m.bids, bid{job: j, stake: float64(t.Weights[j]) / scale, forfeit: float64(t.forfeits[j]) / scale})
		}
	}
	for _, c := range s.claims {
		if job := &m.jobs[c.job]; int(c.job) < scope.High {
			stake := min(float64(c.stake)/scale, 8*float64(t.part.Weight)) // Committed would drown the rest
			b := bid{job: int(c.job), step: int(c.step), delay: (c.entry - job.entry) % job.delays, stake: stake}
			if c.step == 0 {
				b.forfeit = float64(t.forfeits[c.job]) / scale
			}
			m.bids = append(m.bids, b)
		}
	}
	for i := m.from; i < m.to; i++ {
		m.trial[i] = float64(t.worth[i]-t.worth[i+1]) / scale
		m.best[i], m.supply[i] = m.trial[i], float64(t.part.Machines)
	}
	for _, end := range s.ends {
		for i := m.from; i < min(end, m.to); i++ {
			m.supply[i]--
		}
	}
}
