package model

// Two reductions in the manner of Martello and Toth (1990) give some jobs a machine for good.
//
// Two jobs that fill a machine exactly may as well share one, since the second can swap places with
// whatever else runs beside the first.
//
// Three jobs a, b and c that fill a machine exactly may as well share one if a cannot do without the
// other two: no set of jobs of other durations fills the rest of a's machine to within the idle time
// that all machines have together. The machine of a then runs a job like b or like c, and whatever else
// it runs can swap places with the third. Each such triple makes the next more likely.

import (
	"math/big"
	"slices"
)

// tripleWork is the most that the search for triples may take.
const tripleWork = 50 * Megastep

// Core is what the reductions leave of a problem at one capacity. It fits exactly if the problem does.
type Core struct {
	*Problem
	Triples int        // that were taken out
	fixed   Assignment // of the whole problem, with -1 for the jobs of the core
}

// reduction is a core in the making. It fills the machines from the last, and keeps two.
type reduction struct {
	*Problem
	capacity int64
	machines int // not yet filled
	fixed    Assignment
	work     int64
}

// Core takes out the exact pairs, and the exact triples if asked to. It reports whether that has
// removed at least a fifth of the jobs.
func (p *Problem) Core(capacity int64, triples bool) (core Core, ok bool) {
	r := reduction{Problem: p, capacity: capacity, machines: p.Machines, fixed: slices.Repeat(Assignment{-1}, len(p.Durations))}
	r.fixPairs()
	pairs := p.Machines - r.machines
	if triples {
		r.fixTriples()
	}
	core = Core{Triples: p.Machines - r.machines - pairs, fixed: r.fixed}
	if removed := 2*pairs + 3*core.Triples; removed == 0 || 5*removed < len(p.Durations) {
		return Core{}, false
	}
	var rest []int64
	for _, job := range r.free() {
		rest = append(rest, p.Durations[job])
	}
	core.Problem = New(rest, r.machines)
	return core, true
}

// free lists the jobs that have no machine yet.
func (r *reduction) free() (jobs []int) {
	for job, machine := range r.fixed {
		if machine < 0 {
			jobs = append(jobs, job)
		}
	}
	return jobs
}

func (r *reduction) fix(jobs ...int) {
	r.machines--
	for _, job := range jobs {
		r.fixed[job] = int32(r.machines)
	}
}

func (r *reduction) fixPairs() {
	for long, short := 0, len(r.Durations)-1; long < short && r.machines > 2; {
		switch sum := r.Durations[long] + r.Durations[short]; {
		case sum == r.capacity:
			r.fix(long, short)
			long, short = long+1, short-1
		case sum > r.capacity:
			long++
		default:
			short--
		}
	}
}

// fixTriples goes through the jobs again and again, for as long as it finds any.
func (r *reduction) fixTriples() {
	slack := Slack(r.Machines, r.capacity, r.Total)
	for again := slack >= 0; again; {
		again = false
		jobs := r.free()
		for i := 0; i < len(jobs) && r.machines > 2 && r.work < tripleWork; i++ {
			a := jobs[i]
			if b, c, only := r.onlyPair(jobs, a, slack); only && !r.fillsWithout(jobs, a, b, c, slack) {
				r.fix(a, b, c)
				jobs, again = r.free(), true
			}
		}
	}
}

// onlyPair returns two jobs that fill the machine of job a exactly. It reports false if there are
// none, or if it comes across two of other durations that fill it well enough.
func (r *reduction) onlyPair(jobs []int, a int, slack int64) (b, c int, only bool) {
	d := r.Durations
	for long, short := 0, len(jobs)-1; long < short; r.work += 2 {
		switch idle := r.capacity - d[a] - d[jobs[long]] - d[jobs[short]]; {
		case idle < 0 || jobs[long] == a:
			long++
		case idle > slack || jobs[short] == a:
			short--
		case idle > 0 || only && d[jobs[long]] != d[b]:
			return 0, 0, false
		default:
			b, c, only = jobs[long], jobs[short], true
			long++
		}
	}
	return b, c, only
}

// fillsWithout reports whether jobs of other durations than b and c may fill the machine of job a to
// within the slack. It says that they may if finding out would take too long.
func (r *reduction) fillsWithout(jobs []int, a, b, c int, slack int64) bool {
	room := r.capacity - r.Durations[a]
	if room/16 > (tripleWork-r.work)/int64(len(jobs)) || room <= slack {
		return true
	}
	// Bit i is set if some set of the jobs so far leaves i of the room.
	idle, shifted := new(big.Int).Lsh(big.NewInt(1), uint(room)), new(big.Int)
	for _, job := range slices.Backward(jobs) {
		if d := r.Durations[job]; job != a && d != r.Durations[b] && d != r.Durations[c] && d <= room {
			idle.Or(idle, shifted.Rsh(idle, uint(d)))
			r.work += room/16 + 20
			if int64(idle.TrailingZeroBits()) <= slack {
				return true
			}
		}
	}
	return false
}

// Whole turns an assignment of the core into one of the problem that it came from.
func (c Core) Whole(a Assignment) Assignment {
	whole := slices.Clone(c.fixed)
	for job, machine := range whole {
		if machine < 0 {
			whole[job], a = a[0], a[1:]
		}
	}
	return whole
}
