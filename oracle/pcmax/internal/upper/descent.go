package upper

// MSS (Haouari and Jemmali 2008) and S4 (Akram et al. 2025) descend by subset-sum exchanges. At a
// local minimum MSS starts again from a random assignment, and S4 moves a growing number of jobs of
// its best one. Every exchange lowers the sum of the squared loads, so each descent ends.
//
// The papers pick pairs at random. We first pair heavy machines with light ones, and aim one of
// the two at the lower bound rather than at the mean, which settles it for good: when exchanges are
// perfect, one for each machine reaches the optimum.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

type descent struct {
	exchanger
	bounds model.Bounds
	name   string
	order  []int // machines, heaviest first
}

func newDescent(m *model.Meter, bounds model.Bounds, r *rand.Rand, name string) *descent {
	d := &descent{exchanger: exchanger{meter: m.While(bounds.Open), random: r, maxSum: bounds.MaxSum}, bounds: bounds, name: name, order: make([]int, bounds.Machines)}
	for i := range d.order {
		d.order[i] = i
	}
	return d
}

// Descend improves an assignment to a local minimum.
func Descend(m *model.Meter, bounds model.Bounds, r *rand.Rand, a model.Assignment) {
	d := newDescent(m, bounds, r, "exchanges")
	d.start(a)
	d.descend(maxEffort)
}

// MultiStart is MSS. It runs until its meter stops.
func MultiStart(m *model.Meter, bounds model.Bounds, r *rand.Rand) {
	d := newDescent(m, bounds, r, "mss")
	a := make(model.Assignment, len(bounds.Durations))
	for round := 0; d.meter.Running(); round++ {
		for job := range a {
			a[job] = int32(r.IntN(bounds.Machines))
		}
		d.start(a)
		d.descend(effortOf(round))
	}
}

// SingleStart is S4, from the best schedule so far. It runs until its meter stops.
func SingleStart(m *model.Meter, bounds model.Bounds, r *rand.Rand) {
	const roundsPerMove = 8
	d := newDescent(m, bounds, r, "s4")
	best := bounds.Best()
	makespan := bounds.Makespan(best)
	for round := 0; d.meter.Running(); round++ {
		if bounds.Upper() < makespan && bounds.Board.Best() != nil {
			if other := bounds.Best(); bounds.Makespan(other) < makespan {
				best, makespan = other, bounds.Makespan(other)
			}
		}
		d.start(best)
		if round > 0 {
			d.perturb(1 + r.IntN(min(1+round/roundsPerMove, 8)))
		}
		d.descend(effortOf(round))
		if slices.Max(d.loads) <= makespan {
			best, makespan = d.assignment(), slices.Max(d.loads)
		}
	}
}

// effortOf allows the first round everything, and then makes each effort half as frequent as the one
// below.
func effortOf(round int) int {
	if round == 0 {
		return maxEffort
	}
	effort := 2
	for n := round + 1; n%2 == 0 && effort < maxEffort; n /= 2 {
		effort++
	}
	return effort
}

func (d *descent) start(a model.Assignment) {
	d.partition = newPartition(d.bounds.Problem, a)
	d.meter.Spend(10 * int64(len(a)))
}

// perturb moves jobs of a random machine to random machines.
func (d *descent) perturb(moves int) {
	machine := d.random.IntN(d.Machines)
	for range min(moves, len(d.jobs[machine])) {
		d.add(d.random.IntN(d.Machines), d.remove(machine, d.random.IntN(len(d.jobs[machine]))))
	}
}

// descend offers the local minimum. It raises the effort whenever progress is slow and that can help.
func (d *descent) descend(mostEffort int) {
	crowded := func(jobs []int32) bool { return 2*len(jobs) >= d.exact() }
	d.effort = 0
	for excess := d.excess(); excess > 0 && d.meter.Running(); excess = d.excess() {
		improved := d.pairOff()
		gain := excess - d.excess()
		if slow := gain <= excess/8 || d.effort < cheapEffort && gain <= excess/2; slow && d.effort < mostEffort && slices.ContainsFunc(d.jobs, crowded) {
			d.effort++
		} else if !improved && !d.relieveHeaviest() {
			break
		}
	}
	if slices.Max(d.loads) < d.bounds.Upper() {
		d.bounds.Offer(d.assignment(), d.name)
	}
}

// excess returns the work that lies beyond the lower bound.
func (d *descent) excess() (sum int64) {
	bound := d.bounds.Lower()
	for _, load := range d.loads {
		sum += max(0, load-bound)
	}
	return sum
}

// pairOff pours the excess of the machines above the lower bound into those below it. Each exchange
// takes one of its two machines to the bound if it is perfect, and the other goes on.
func (d *descent) pairOff() (improved bool) {
	bound := d.bounds.Lower()
	d.meter.Spend(50 * int64(len(d.order)))
	slices.SortFunc(d.order, func(a, b int) int { return cmp.Or(cmp.Compare(d.loads[b], d.loads[a]), a-b) })
	for first, last := 0, len(d.order)-1; first < last && d.meter.Spend(1); {
		heavy, light := d.order[first], d.order[last]
		excess, room := d.loads[heavy]-bound, bound-d.loads[light]
		if excess > 0 && room > 0 {
			improved = d.balance(heavy, light, bound) || improved
		}
		if excess <= room {
			first++
		} else {
			last--
		}
	}
	return improved
}

// relieveHeaviest tries each machine above the lower bound with all others, heaviest first, until
// it meets one that no exchange helps.
func (d *descent) relieveHeaviest() (improved bool) {
	bound := d.bounds.Lower()
	next := len(d.order) - 1
	for _, heavy := range d.order {
		if d.loads[heavy] <= bound {
			break
		}
		relieved := false
		for tries := len(d.order); tries > 0 && !relieved && d.meter.Spend(2); tries-- {
			relieved = d.balance(heavy, d.order[next], bound)
			next = (next + len(d.order) - 1) % len(d.order)
		}
		if !relieved {
			break
		}
		improved = true
	}
	return improved
}

// balance tries an exchange that takes one of two machines to the bound, and then one that evens
// them out.
func (d *descent) balance(heavy, light int, bound int64) bool {
	if d.loads[heavy]-d.loads[light] < 2 {
		return false
	}
	both := d.loads[heavy] + d.loads[light]
	target := max(bound, both-bound)
	return target < d.loads[heavy] && target > both/2+1 && d.exchange(heavy, light, target) || d.exchange(heavy, light, both/2)
}
