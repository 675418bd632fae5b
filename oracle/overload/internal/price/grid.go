// Package price bounds a part's gain by a Lagrangian relaxation of the time-indexed model
// (Fisher, 1973).
//
// Put a price on each unit of machine time and let every job buy its cheapest placement alone, or
// stay late if that costs more than its weight. A real schedule pays no more than all the machine
// time is worth, so its gain is at most that worth plus the jobs' profits. A dependency is priced
// too: the successor hands some of its weight to the predecessor, which can only raise the gain of
// a schedule that never runs the successor without it. Where the successor must start before the
// predecessor is due, the predecessor forfeits that transfer unless it ends in time.
//
// Any prices that are not negative give a true bound. A Tuner looks for good ones in floating
// point; a Table rounds them and computes the bound in integers.
package price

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
	timely int // the most delay of the last fragment that forfeits nothing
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
		own.timely = g.point(job.Wanted-job.Lengths[last]) - own.steps[last].first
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

// cheapest fills in a row for each fragment of a job from step on. For each delay from the given
// one on, a row holds the least price of running that fragment and the later ones with at least that
// delay, and of the forfeit if they are not timely. worth[i] is the price of all points from i on.
func cheapest[T int64 | float64](job *gridJob, step, delay int, forfeit T, worth, rows []T) {
	var later []T
	for k := len(job.steps) - 1; k >= step; k-- {
		first := job.steps[k].first + delay
		row := rows[k*job.delays+delay : (k+1)*job.delays]
		from, to := worth[first:][:len(row)], worth[first+job.steps[k].length:][:len(row)]
		least := T(math.MaxInt64)
		for d := len(row) - 1; d >= 0; d-- {
			cost := from[d] - to[d]
			if d < len(later) {
				cost += later[d]
			} else if delay+d > job.timely {
				cost += forfeit
			}
			if cost < least {
				least = cost
			}
			row[d] = least
		}
		later = row
	}
}
