// Package lagrange bounds the value of a part, its weight on time, by a Lagrangian relaxation of the
// time-indexed model (Fisher, 1973).
//
// Two kinds of constraint tie the jobs together. At most m fragments run at each time t, and a job j is on
// time only if its predecessor i is. With multipliers π(t) ≥ 0 and λ(i,j) ≥ 0 for these, the problem falls
// apart into one for each job, and
//
//	value ≤ m·Σ π(t) + Σ reduced profit(j)
//	reduced profit(j) = max(0, weight(j) + Σ λ(j,k) - Σ λ(i,j) - cost(j))
//	cost(j)           = the least Σ π(t) over the times that a placement of j's fragments covers
//
// This holds because the right side adds to each schedule's value the slack of each constraint times its
// multiplier, and neither is negative. If a successor k must start before j is due, then j has to end by k's
// latest start. Its λ(j,k) is then a bonus that only an early placement of j collects.
//
// A Dual looks for good multipliers by subgradient steps in floating point. A Table rounds them and computes
// the bound in integers, so rounding errors can weaken it but never make it false.
package lagrange

import (
	"math"

	"github.com/schedsat/schedsat/oracle/overload/internal/part"
)

// finest is about the most grid points that a fragment of mean length is given.
const finest = 48

// grid relaxes a part to the times that are multiples of 1<<shift, so that its tables are small
// whatever the size of the numbers. A fragment covers at least length>>shift consecutive grid
// points, from the first at or after its start, and no point is covered more often than there are
// machines.
type grid struct {
	shift    uint
	machines int
	points   int
	jobs     []gridJob
	entries  int // in a table with one for each fragment and delay
	largest  int // the most entries of one job
}

type gridJob struct {
	delays int // the number of starts that each fragment can take
	entry  int // where its rows begin in a table
	steps  []gridStep
	early  int // the most delay of the last fragment that collects the bonus
}

func (j *gridJob) size() int { return len(j.steps) * j.delays }

type gridStep struct {
	first, length int // the earliest start and the points covered
}

// finestShift returns the shift of the finest useful grid whose tables have about limit entries or fewer.
func finestShift(p *part.Part, limit int64) (shift uint) {
	for mean := p.MeanLength(); mean>>shift > finest || !fits(p, shift, limit); {
		shift++
	}
	return shift
}

func newGrid(p *part.Part, shift uint) *grid {
	g := &grid{shift: shift, machines: p.Machines, jobs: make([]gridJob, len(p.Jobs))}
	g.points = g.point(p.Horizon)
	for j := range p.Jobs {
		job, own := &p.Jobs[j], &g.jobs[j]
		at := g.point(job.Release)
		own.steps = make([]gridStep, len(job.Lengths))
		for k, length := range job.Lengths {
			own.steps[k] = gridStep{first: at, length: int(length >> g.shift)}
			at += own.steps[k].length
		}
		own.delays = g.point(job.Due) - at + 1
		last := len(job.Lengths) - 1
		own.early = g.point(job.EarlyDue-job.Lengths[last]) - own.steps[last].first
		own.entry = g.entries
		g.entries += own.size()
		g.largest = max(g.largest, own.size())
	}
	return g
}

func fits(p *part.Part, shift uint, limit int64) bool {
	limit -= p.Horizon >> shift
	for j := 0; j < len(p.Jobs) && limit >= 0; j++ {
		job := &p.Jobs[j]
		limit -= min((job.Latest(0)-job.Release)>>shift, limit+1) * int64(len(job.Lengths))
	}
	return limit >= 0
}

// delay returns the least delay of a fragment that starts at the given time or later.
func (g *grid) delay(j, step int, time int64) int {
	return max(0, g.point(time)-g.jobs[j].steps[step].first)
}

// entry returns the place of that delay in a table.
func (g *grid) entry(j, step int, time int64) int {
	return g.jobs[j].entry + step*g.jobs[j].delays + g.delay(j, step, time)
}

// point returns the first grid point at or after a time.
func (g *grid) point(time int64) int { return int((time + 1<<g.shift - 1) >> g.shift) }

// leastCosts fills in a row for each fragment of a job from step on. For each delay from the given one on, a
// row holds the least cost of running that fragment and the later ones with at least that delay. A placement
// that is not early also costs the bonus. suffix[i] is the sum of the multipliers from point i on.
func leastCosts[T int64 | float64](job *gridJob, step, delay int, bonus T, suffix, rows []T) {
	var later []T
	for k := len(job.steps) - 1; k >= step; k-- {
		first := job.steps[k].first + delay
		row := rows[k*job.delays+delay : (k+1)*job.delays]
		from, to := suffix[first:][:len(row)], suffix[first+job.steps[k].length:][:len(row)]
		least := T(math.MaxInt64)
		for d := len(row) - 1; d >= 0; d-- {
			cost := from[d] - to[d]
			if d < len(later) {
				cost += later[d]
			} else if delay+d > job.early {
				cost += bonus
			}
			if cost < least {
				least = cost
			}
			row[d] = least
		}
		later = row
	}
}
