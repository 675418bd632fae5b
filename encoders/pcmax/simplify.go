package pcmax

// Simplification before encoding (Akram, 2024, section 3.2.3). Durations are divided by their
// common factor. Machines whose content is certain are taken out, and each remaining job gets the
// range of machines that it can have in the lexicographically least solution.
//
// The native engine takes out such machines too, by code of its own. A plain formula leaves all that
// reasoning to the solver. It even leaves it to find that the work exceeds all machines, so only a job
// that is too long makes it trivial.

import (
	"cmp"
	"slices"
	"sort"

	"github.com/schedsat/schedsat/encoders"
	"github.com/schedsat/schedsat/encoders/internal/estimate"
	"github.com/schedsat/schedsat/formats"
	"github.com/schedsat/schedsat/problem"
)

// packing asks for the least capacity, from low to high, with which the jobs fit on the machines.
type packing struct {
	unit      int64 // the ticks in one unit of duration or capacity
	low, high int64 // equal for a decision
	minimise  bool
	plain     bool
	jobs      []job // longest first; none has duration 0
	machines  int

	settled []formats.Field // the machines of the jobs that were taken out
	closed  int             // the machines that were taken out; the others are numbered after them
}

type job struct {
	duration    int64
	index       int // in the instance
	first, last int // its range of machines
}

// simplify returns nil if it finds that no schedule meets the goal.
func simplify(in *problem.Instance, goal encoders.Goal) *packing {
	p := &packing{minimise: goal.Minimise, plain: goal.Plain}
	p.collect(in.Durations)
	if len(p.jobs) == 0 {
		return p
	}
	total := p.total()
	p.low, p.high = max(p.jobs[0].duration, ceilDiv(total, int64(in.Machines))), min(goal.Upper/p.unit, total)
	switch {
	case goal.Minimise:
		p.low = max(p.low, ceilDiv(goal.Lower, p.unit))
	case goal.Plain:
		p.low = max(p.jobs[0].duration, p.high)
	default:
		p.low = max(p.low, p.high)
	}
	if p.low > p.high {
		return nil
	}
	if goal.Plain {
		p.machines = min(in.Machines, len(p.jobs))
		for i := range p.jobs {
			p.jobs[i].last = min(i, p.machines-1)
		}
		return p
	}
	if p.low == p.high {
		p.closePairs()
	}
	p.closeLoneJobs()
	p.machines = min(in.Machines-p.closed, len(p.jobs))
	if p.machines < 0 || p.total() > estimate.Product(int64(p.machines), p.high) || !p.narrowRanges() {
		return nil
	}
	return p
}

// collect sorts and scales the jobs, and puts those of duration 0 on the first machine.
func (p *packing) collect(durations []int64) {
	p.jobs = make([]job, 0, len(durations))
	for j, duration := range durations {
		if duration == 0 {
			p.settle(j)
			continue
		}
		p.jobs = append(p.jobs, job{duration: duration, index: j})
		p.unit = gcd(p.unit, duration)
	}
	for i := range p.jobs {
		p.jobs[i].duration /= p.unit
	}
	slices.SortFunc(p.jobs, func(a, b job) int { return cmp.Or(cmp.Compare(b.duration, a.duration), a.index-b.index) })
}

// settle puts a job on the next machine to be closed.
func (p *packing) settle(index int) {
	p.settled = append(p.settled, formats.Field{Name: machineField, Job: index, Base: int64(p.closed)})
}

// closePairs gives a machine to each two jobs that fill it exactly: whatever else shares a machine
// with one of them can change places with the other. It needs a known capacity.
func (p *packing) closePairs() {
	for i, k := 0, len(p.jobs)-1; i < k; {
		long, short := &p.jobs[i], &p.jobs[k]
		sum := long.duration + short.duration
		if sum >= p.high {
			i++
		}
		if sum <= p.high {
			k--
		}
		if sum == p.high {
			p.settle(long.index)
			p.settle(short.index)
			p.closed++
			long.duration, short.duration = 0, 0
		}
	}
	p.jobs = slices.DeleteFunc(p.jobs, func(j job) bool { return j.duration == 0 })
}

// closeLoneJobs gives a machine to each job that fits with no other.
func (p *packing) closeLoneJobs() {
	for len(p.jobs) > 0 && p.jobs[0].duration+p.jobs[len(p.jobs)-1].duration > p.high {
		p.settle(p.jobs[0].index)
		p.closed++
		p.jobs = p.jobs[1:]
	}
}

// narrowRanges reports whether every job keeps a machine. Machines are alike, so job i needs only
// the first i+1. Equal jobs take machines in order, so they come no earlier than if they filled
// each machine in turn. That pins the longest jobs, of which no two fit together, to one machine each.
func (p *packing) narrowRanges() bool {
	pinned := 0 // the jobs before it are on the machines of their own numbers
	for start := 0; start < len(p.jobs); {
		duration, i := p.jobs[start].duration, start
		machine := sort.Search(pinned, func(x int) bool { return p.jobs[x].duration+duration <= p.high })
		for room := p.roomBeside(machine, pinned); i < len(p.jobs) && p.jobs[i].duration == duration; i++ {
			if room < duration {
				machine++
				room = p.roomBeside(machine, pinned)
			}
			if machine >= p.machines {
				return false
			}
			p.jobs[i].first, p.jobs[i].last = machine, min(i, p.machines-1)
			room -= duration
		}
		for pinned < i && p.jobs[pinned].first == pinned {
			pinned++
		}
		start = i
	}
	return true
}

// roomBeside returns the most room that a machine has once the first jobs are pinned.
func (p *packing) roomBeside(machine, pinned int) int64 {
	if machine < pinned {
		return p.high - p.jobs[machine].duration
	}
	return p.high
}

func (p *packing) total() (total int64) {
	for _, j := range p.jobs {
		total += j.duration
	}
	return total
}

// mostLoads bounds the number of different loads that a machine can have.
func (p *packing) mostLoads() int64 { return min(p.high+1, 1<<min(len(p.jobs), 62)) }

// overMachines estimates the sum of a size over all machines, from a few of them.
func (p *packing) overMachines(size func(machine int) int64) int64 {
	const mostSamples = 4
	samples := min(p.machines, mostSamples)
	var sum int64
	for k := range samples {
		from, to := k*p.machines/samples, (k+1)*p.machines/samples
		sum = estimate.Sum(sum, estimate.Product(size((from+to)/2), int64(to-from)))
	}
	return sum
}

// ceilDiv and gcd are not those of package arith, so that no fault can reach both a formula and the
// native engine that it checks.
func ceilDiv(a, b int64) int64 { return (a + b - 1) / b }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
