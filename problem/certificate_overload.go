package problem

// The certificate of overload is a Lagrangian relaxation (Fisher, 1973) for each of some disjoint sets
// of jobs, its parts. A part is judged as if it had all machines to itself and no dependencies on
// other parts, which can only raise its weight on time.
//
// Let x(j) be 1 if job j is on time. Every schedule obeys three kinds of constraint:
//
//	at each tick t, at most m jobs run                          multiplier π(t)
//	the work on time is at most R, m times the windows' union   multiplier μ
//	x(j) is 1 only if its predecessor i ends by due(j)-work(j)  multiplier λ(i,j)
//
// Adding the slack of each, times a multiplier that is not negative, to the weight on time gives
//
//	Scale·Σ weight(j)·x(j)  ≤  m·Σ π(t) + μ·R + Σ max(0, profit(j))
//
// Here profit(j) is the most that one placement of j's fragments within its window makes of
// Scale·weight(j) - μ·work(j) - the π of the ticks that it covers - the λ of its predecessors + the λ
// of the successors for which it ends in time. One pass over each fragment's window finds it.
//
// The bound is the weight that the parts must lose, plus that of the jobs which cannot be on time
// even with machines to spare.

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Lagrangian is the kind of certificate for Overload; see [OverloadCertificate].
const Lagrangian = "lagrangian"

// OverloadCertificate holds the multipliers of a Lagrangian relaxation for each of some disjoint
// sets of jobs. A job in none of them counts as on time, unless it can never be.
type OverloadCertificate struct {
	Parts []OverloadPart `json:"parts,omitempty"`
}

// OverloadPart is a set of jobs with its multipliers, which are weights times Scale. It is stored
// as it stands, so its jobs count from 1.
type OverloadPart struct {
	Jobs  []int `json:"jobs"`
	Scale int64 `json:"scale"`

	Ticks       []int64 `json:"ticks,omitempty"`       // rising; the tick t lasts from time t to t+1
	Multipliers []int64 `json:"multipliers,omitempty"` // the multiplier of each of these ticks

	WorkMultiplier int64                `json:"work_multiplier,omitempty"` // the multiplier of the total work
	Dependencies   []OverloadDependency `json:"dependencies,omitempty"`
}

// OverloadDependency is the multiplier of a dependency between two jobs of a part.
type OverloadDependency struct {
	Before     int   `json:"before"`
	After      int   `json:"after"`
	Multiplier int64 `json:"multiplier"`
}

const (
	// lagrangianTerm limits each of the few sums that make up a bound, so that none overflows.
	lagrangianTerm = 1 << 60
	// lagrangianSteps is the most starts of fragments and dependencies that a check looks at.
	lagrangianSteps = 1 << 27
)

var errLagrangianRange = errors.New("a multiplier is negative, or the multipliers are too large")

// lagrangianCheck is the state of one check. Its lists are by job.
type lagrangianCheck struct {
	in       *Instance
	work     []int64
	earliest []int64 // start, or -1 if the job can never be on time
	part     []int   // counted from 1; 0 if there is none so far
	steps    int64

	paid   map[int]int64                // by job of the current part: the λ of its predecessors
	earned map[int][]OverloadDependency // and the dependencies of its successors
}

func checkOverloadCertificate(in *Instance, c *Certificate) error {
	if c.Kind != Lagrangian {
		return errUnknownKind
	}
	l := newLagrangianCheck(in)
	var late int64
	for j, start := range l.earliest {
		if start < 0 {
			late += in.Tasks[j].Weight
		}
	}
	for k, part := range cmp.Or(c.Overload, &OverloadCertificate{}).Parts {
		lost, err := l.lostWeight(k+1, &part)
		if err != nil {
			return fmt.Errorf("part %d: %w", k+1, err)
		}
		late += lost
	}
	return provedIf(late >= c.Bound)
}

// newLagrangianCheck works out the earliest starts, beginning with the jobs without predecessors.
// It never reaches a job that lies on a cycle, or that waits for one which cannot be on time.
func newLagrangianCheck(in *Instance) *lagrangianCheck {
	n := len(in.Tasks)
	l := &lagrangianCheck{in: in, work: make([]int64, n), earliest: make([]int64, n), part: make([]int, n)}
	missing, next := make([]int, n), make([][]int, n)
	var ready []int
	for j, t := range in.Tasks {
		l.earliest[j], missing[j] = -1, len(t.After)
		for _, length := range t.Fragments {
			l.work[j] += length
		}
		for _, i := range t.After {
			next[i] = append(next[i], j)
		}
		if missing[j] == 0 {
			ready = append(ready, j)
		}
	}
	for k := 0; k < len(ready); k++ {
		j := ready[k]
		start := in.Tasks[j].Release
		for _, i := range in.Tasks[j].After {
			start = max(start, l.earliest[i]+l.work[i])
		}
		if start > l.latest(j) {
			continue
		}
		l.earliest[j] = start
		for _, successor := range next[j] {
			missing[successor]--
			if missing[successor] == 0 {
				ready = append(ready, successor)
			}
		}
	}
	return l
}

// latest returns the last time at which a job can start.
func (l *lagrangianCheck) latest(j int) int64 { return l.in.Tasks[j].Due - l.work[j] }

// lostWeight returns a weight of the part's jobs that is late in every schedule.
func (l *lagrangianCheck) lostWeight(number int, p *OverloadPart) (int64, error) {
	weight, work, err := l.enrol(number, p)
	if err != nil {
		return 0, err
	}
	machines := int64(min(l.in.Machines, len(p.Jobs)))
	before, err := p.sumsBefore(machines)
	if err != nil {
		return 0, err
	}
	if err := l.readDependencies(number, p); err != nil {
		return 0, err
	}
	union := l.windowUnion(p)
	if p.Scale < 1 || !withinTerm(p.Scale, weight) || !withinTerm(p.WorkMultiplier, work) || !withinTerm(p.WorkMultiplier, machines, union) {
		return 0, errLagrangianRange
	}
	onTime := machines*before[len(p.Ticks)] + p.WorkMultiplier*machines*union
	for _, job := range p.Jobs {
		onTime += l.profit(job-1, p, before)
		if l.steps > lagrangianSteps {
			return 0, errTooLarge
		}
	}
	return max(0, weight-onTime/p.Scale), nil
}

// withinTerm reports whether no factor is negative and their product is at most lagrangianTerm.
func withinTerm(factors ...int64) bool {
	room := int64(lagrangianTerm)
	for _, factor := range factors {
		if factor <= 0 {
			return factor == 0
		}
		room /= factor
	}
	return room > 0
}

// enrol notes which jobs a part holds, and returns their weight and work.
func (l *lagrangianCheck) enrol(number int, p *OverloadPart) (weight, work int64, err error) {
	for _, job := range p.Jobs {
		j := job - 1
		switch {
		case job < 1 || job > len(l.part):
			return 0, 0, fmt.Errorf("there is no job %d", job)
		case l.part[j] != 0 || l.earliest[j] < 0:
			return 0, 0, fmt.Errorf("%s is counted twice", l.in.describe(j))
		}
		l.part[j] = number
		weight, work = weight+l.in.Tasks[j].Weight, work+l.work[j]
	}
	return weight, work, nil
}

// sumsBefore returns the sum of the first k multipliers, for each k.
func (p *OverloadPart) sumsBefore(machines int64) ([]int64, error) {
	if len(p.Ticks) != len(p.Multipliers) {
		return nil, fmt.Errorf("it has %d ticks but %d multipliers", len(p.Ticks), len(p.Multipliers))
	}
	before := make([]int64, len(p.Ticks)+1)
	for k, tick := range p.Ticks {
		if tick < 0 || tick > MaxValue || k > 0 && tick <= p.Ticks[k-1] {
			return nil, fmt.Errorf("its tick %d is out of order or out of range", tick)
		}
		before[k+1] = before[k] + p.Multipliers[k]
		if !withinTerm(p.Multipliers[k]) || !withinTerm(before[k+1], max(machines, 1)) {
			return nil, errLagrangianRange
		}
	}
	return before, nil
}

func (l *lagrangianCheck) readDependencies(number int, p *OverloadPart) error {
	l.paid, l.earned = map[int]int64{}, map[int][]OverloadDependency{}
	within := func(job int) bool { return job >= 1 && job <= len(l.part) && l.part[job-1] == number }
	var total int64
	for _, d := range p.Dependencies {
		if !within(d.Before) || !within(d.After) || !slices.Contains(l.in.Tasks[d.After-1].After, d.Before-1) {
			return fmt.Errorf("it has no job %d that waits for job %d", d.After, d.Before)
		}
		total += d.Multiplier
		if !withinTerm(d.Multiplier) || !withinTerm(total) {
			return errLagrangianRange
		}
		l.steps += int64(len(l.in.Tasks[d.After-1].After))
		if l.steps > lagrangianSteps {
			return errTooLarge
		}
		l.paid[d.After-1] += d.Multiplier
		l.earned[d.Before-1] = append(l.earned[d.Before-1], d)
	}
	return nil
}

// windowUnion returns the number of ticks that lie in the window of any of the part's jobs.
func (l *lagrangianCheck) windowUnion(p *OverloadPart) int64 {
	byStart := func(a, b int) int { return cmp.Compare(l.earliest[a-1], l.earliest[b-1]) }
	var ticks, covered int64
	for _, job := range slices.SortedFunc(slices.Values(p.Jobs), byStart) {
		due := l.in.Tasks[job-1].Due
		ticks += max(0, due-max(covered, l.earliest[job-1]))
		covered = max(covered, due)
	}
	return ticks
}

// A placement says that a job's first few fragments can end by some time at some cost.
type placement struct{ end, cost int64 }

// profit returns profit(j), or 0 if that is more.
func (l *lagrangianCheck) profit(j int, p *OverloadPart, before []int64) int64 {
	task := &l.in.Tasks[j]
	ends, latest := []placement{{end: l.earliest[j]}}, l.latest(j)
	for _, length := range task.Fragments {
		if length > 0 && l.steps <= lagrangianSteps {
			ends = l.place(ends, length, latest, p.Ticks, before)
		}
		latest += length
	}
	var best int64
	for _, e := range ends {
		profit := p.Scale*task.Weight - p.WorkMultiplier*l.work[j] - e.cost - l.paid[j]
		for _, d := range l.earned[j] {
			if e.end <= l.latest(d.After-1) {
				profit += d.Multiplier
			}
		}
		best = max(best, profit)
		l.steps += int64(len(l.earned[j]))
		if l.steps > lagrangianSteps {
			break
		}
	}
	return best
}

// place adds a fragment to the placements so far. Both lists have rising ends and falling costs.
// A later start can only be cheaper if it lets the earlier fragments take their next placement, or
// if it passes a tick with a multiplier, so no other starts need a look.
func (l *lagrangianCheck) place(earlier []placement, length, latest int64, ticks, before []int64) []placement {
	var ends []placement
	for start := earlier[0].end; start <= latest; l.steps++ {
		for len(earlier) > 1 && earlier[1].end <= start {
			earlier = earlier[1:]
		}
		from, _ := slices.BinarySearch(ticks, start)
		to, _ := slices.BinarySearch(ticks, start+length)
		cost := earlier[0].cost + before[to] - before[from]
		if len(ends) == 0 || cost < ends[len(ends)-1].cost {
			ends = append(ends, placement{start + length, cost})
		}
		start = math.MaxInt64
		if from < len(ticks) {
			start = ticks[from] + 1
		}
		if len(earlier) > 1 {
			start = min(start, earlier[1].end)
		}
	}
	return ends
}
