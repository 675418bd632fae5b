package lagrange

// The multipliers of a table suit the best schedules. A partial schedule that has started too much or too
// little gets a tighter bound from other multipliers for the near future. Since any multipliers give a true
// bound, those found for one partial schedule can be tried on all others.

import (
	"context"
	"math"
)

// Residual is what a partial schedule leaves to do, apart from the future jobs, which its state does not hold.
type Residual struct {
	now  int
	ends []int // of the running fragments
	jobs []residualJob
}

// A residualJob is the rest of a job.
type residualJob struct {
	job, step int32
	entry     int
	weight    int64
	cost      int64 // with the table's multipliers
}

// Mandatory is the weight of a job that must run whatever it costs.
const Mandatory = math.MaxInt64

// Reset empties a residual problem, and sets its time and the ends of its running fragments.
func (t *Table) Reset(s *Residual, now int64, ends []int64) {
	s.now, s.ends, s.jobs = t.grid.point(now), s.ends[:0], s.jobs[:0]
	for _, end := range ends {
		s.ends = append(s.ends, t.grid.point(end))
	}
}

// AddJob adds the fragments of job j from step on, which count for the given weight.
func (t *Table) AddJob(s *Residual, j, step int, from, weight int64) {
	entry := t.grid.entry(j, step, from)
	s.jobs = append(s.jobs, residualJob{int32(j), int32(step), entry, weight, min(weight, t.costs[entry])})
}

// Scope is the part of a table that local multipliers change.
type Scope struct {
	From, To  int64 // the times whose multipliers change
	Low, High int   // the jobs [Low, High) include all whose windows meet those times
	Future    func(job int) bool
}

// Local is a table with other multipliers for some times, and the same ones for the dependencies.
type Local struct {
	To      int64 // the end of its scope
	LastDue int64 // no earlier than that, nor than the due date of any job whose costs change

	table        *Table
	low, high    int
	point        int     // of the first surcharge
	suffixChange []int64 // from each point on, up to the last that changes
	entry        int     // of the first cost
	costs        []int64
	future       int64 // the change in the reduced profits of the future jobs
}

// SetFuture says which jobs lie in the future of the residual problems that follow.
func (r *Local) SetFuture(future func(job int) bool) {
	r.future = 0
	for j := r.low; j < r.high; j++ {
		if future(j) {
			r.future += max(0, r.table.Weights[j]-r.costs[r.table.grid.jobs[j].entry-r.entry]) - r.table.ReducedProfit(j, 0)
		}
	}
}

// Change returns the bound of a residual problem with the local multipliers, less that with the table's. The
// problem must begin no earlier than the scope.
func (r *Local) Change(s *Residual) int64 {
	last := len(r.suffixChange) - 1
	change := r.future + int64(r.table.part.Machines-len(s.ends))*r.suffixChange[min(s.now-r.point, last)]
	for _, end := range s.ends {
		change += r.suffixChange[min(end-r.point, last)]
	}
	costs := r.costs
	for k := range s.jobs {
		c := &s.jobs[k]
		if i := uint(c.entry - r.entry); i < uint(len(costs)) {
			change += c.cost - min(c.weight, costs[i])
		}
	}
	return change
}

// LocalDual finds local multipliers for one table.
type LocalDual struct {
	table       *Table
	subgradient *subgradient
	suffix      []int64
}

// NewLocalDual returns a local dual for use by one goroutine.
func (t *Table) NewLocalDual() *LocalDual {
	return &LocalDual{t, newSubgradient(t.grid, nil, t.perPoint, 0), make([]int64, len(t.suffix))}
}

// Reoptimise returns multipliers that suit a residual problem, and the work that it took to find them.
func (a *LocalDual) Reoptimise(ctx context.Context, s *Residual, scope Scope) (*Local, int64) {
	const steps, stepSize, shrinkage = 40, 0.15, 0.05
	a.open(s, scope)
	work := a.subgradient.minimise(ctx, steps, stepSize, shrinkage, math.Inf(-1))
	t, m := a.table, a.subgradient
	copy(a.suffix[m.fixed:m.to+1], t.suffix[m.fixed:])
	t.sumSuffixes(m.best[m.from:m.fixed], a.suffix[m.from:])
	r := &Local{To: scope.To, LastDue: int64(m.to) << m.shift, table: t, low: scope.Low, high: scope.High, point: m.from, entry: m.jobs[scope.Low].entry}
	r.suffixChange = make([]int64, m.fixed+1-m.from)
	for i := range r.suffixChange {
		r.suffixChange[i] = a.suffix[m.from+i] - t.suffix[m.from+i]
	}
	last := &m.jobs[scope.High-1]
	r.costs = make([]int64, last.entry+last.size()-r.entry)
	for j := scope.Low; j < scope.High; j++ {
		for i := m.from - 1; i >= m.jobs[j].steps[0].first; i-- {
			a.suffix[i] = a.suffix[m.from] // No residual problem asks about the past.
		}
		t.fill(j, a.suffix, r.costs[m.jobs[j].entry-r.entry:])
	}
	return r, work
}

// open sets up the subgradient method for a residual problem, at the table's multipliers.
func (a *LocalDual) open(s *Residual, scope Scope) {
	t, m, scale := a.table, a.subgradient, float64(a.table.Scale)
	m.from, m.fixed, m.terms, m.bound = m.point(scope.From), m.point(scope.To), m.terms[:0], math.Inf(1)
	m.to = m.fixed
	for j := scope.Low; j < scope.High; j++ {
		m.to = max(m.to, m.point(t.part.Jobs[j].Due))
		if scope.Future(j) {
			m.terms = append(m.terms, jobTerm{job: j, weight: float64(t.Weights[j]) / scale, bonus: float64(t.bonuses[j]) / scale})
		}
	}
	for _, c := range s.jobs {
		if job := &m.jobs[c.job]; int(c.job) < scope.High {
			weight := min(float64(c.weight)/scale, 8*float64(t.part.Weight)) // Mandatory would leave no precision for the rest.
			b := jobTerm{job: int(c.job), step: int(c.step), delay: (c.entry - job.entry) % job.delays, weight: weight}
			if c.step == 0 {
				b.bonus = float64(t.bonuses[c.job]) / scale
			}
			m.terms = append(m.terms, b)
		}
	}
	for i := m.from; i < m.to; i++ {
		m.trial[i] = float64(t.suffix[i]-t.suffix[i+1]) / scale
		m.best[i], m.capacity[i] = m.trial[i], float64(t.part.Machines)
	}
	for _, end := range s.ends {
		for i := m.from; i < min(end, m.to); i++ {
			m.capacity[i]--
		}
	}
}
