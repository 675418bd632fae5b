package upper

// Ejection search keeps all machines but one within the capacity, and uses the last as a pool for
// the other jobs, like the consistent neighbourhood search of Buljubašić and Vasquez (2016). A move
// swaps a few jobs of a machine for a few of the pool. In place of their tabu list, each job has a
// weight that starts at its duration and grows a little whenever the search is stuck with the job in
// the pool, and a move must add weight to the machine. So the machines stay well filled while awkward
// jobs force their way in and push out jobs that are easier to place. Nothing here depends on the
// size of the numbers.

import (
	"math/rand/v2"
	"slices"

	"github.com/schedsat/schedsat/oracle/pcmax/internal/model"
)

const (
	windowSize = 10  // the most jobs of a machine that one move looks at
	maxOffers  = 176 // the groups that those jobs can form
)

// group is up to three jobs of one machine or of the pool, by index in decreasing order.
type group struct {
	duration int64
	weight   float64
	indices  [3]int16
	size     int16
}

type ejector struct {
	layout
	pool     int // the last machine
	capacity int64
	meter    *model.Meter
	random   *rand.Rand
	weights  []float64
	offers   []group // from the pool; each is longer and heavier than the one before
	spare    []group
}

// Eject aims ever longer searches at the lower bound, and shorter ones at capacities above it, until
// the ledger closes or the meter stops.
func Eject(m *model.Meter, l model.Ledger, r *rand.Rand) {
	search := ejection(l, r)
	work := 10*model.Millisecond + int64(len(l.Durations))*10*model.Microsecond
	for ; l.Open() && m.Running(); work += work / 2 {
		l.Decide(m.Within(work), search, l.Lower(), "ejection")
		for low := l.Lower() + 1; low < l.Upper() && m.Running(); low = max(low, l.Lower()) {
			capacity := (low + l.Upper()) / 2
			if l.Decide(m.Within(work/8), search, capacity, "ejection") != model.Fits {
				low = capacity + 1 + (l.Upper()-capacity)/2
			}
		}
	}
}

// ejection returns the search as a decider that never refutes. It starts from the best schedule, or
// from LPT on the core of the problem if there is one.
func ejection(l model.Ledger, r *rand.Rand) model.Decider {
	return func(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
		if !m.Spend(40 * int64(len(l.Durations))) {
			return nil, model.Unknown
		}
		p := l.Relevant(capacity)
		if core, ok := p.Core(capacity); ok {
			if a := Repair(m, r, core.Problem, core.Extend(nil), capacity, nil); a != nil {
				return l.Extend(core.Whole(a)), model.Fits
			}
		} else if a := Repair(m, r, p, l.Best()[:len(p.Durations)], capacity, nil); a != nil {
			return l.Extend(a), model.Fits
		}
		return nil, model.Unknown
	}
}

// Repair turns an assignment into one within the capacity, or returns nil when the meter stops. The
// weights start at the worth of each job, in units of time, or at its duration if worth is nil.
func Repair(m *model.Meter, r *rand.Rand, p *model.Problem, a model.Assignment, capacity int64, worth []float64) model.Assignment {
	e := ejector{layout: newLayout(p, a), pool: p.Machines - 1, capacity: capacity, random: r, weights: make([]float64, len(a))}
	e.offers, e.spare = make([]group, 0, maxOffers), make([]group, 0, maxOffers)
	for machine := range e.pool {
		for e.loads[machine] > capacity {
			e.add(e.pool, e.remove(machine, len(e.jobs[machine])-1))
		}
	}
	// No one growth of the weights suits all instances, so phases of growing length take turns.
	growths := []float64{1.0 / 700, 1.0 / 3000, 1.0 / 150}
	for phase := 0; e.loads[e.pool] > capacity; phase++ {
		if !m.Running() {
			return nil
		}
		e.meter = m.Within(int64(phase+1) * int64(p.Machines) * 300 * model.Microsecond)
		for job, d := range p.Durations {
			e.weights[job] = float64(d)
		}
		copy(e.weights, worth)
		e.search(growths[phase%len(growths)] * float64(p.Durations[len(a)/2]))
	}
	return e.assignment()
}

// search goes round the machines until the pool fits on one.
func (e *ejector) search(growth float64) {
	e.listOffers()
	for machine, idle := 0, 0; e.loads[e.pool] > e.capacity && e.meter.Spend(10); machine = (machine + 1) % e.pool {
		if !e.swap(machine) {
			if idle++; idle < e.pool {
				continue
			}
			for _, job := range e.window(e.pool) {
				e.weights[job] += growth * e.random.Float64()
			}
		}
		idle = 0
		e.listOffers()
	}
}

// window returns the jobs of a machine that may move: all, or a random few if there are many.
func (e *ejector) window(machine int) []int32 {
	jobs := e.jobs[machine]
	if len(jobs) <= windowSize {
		return jobs
	}
	for i := range windowSize {
		other := i + e.random.IntN(len(jobs)-i)
		jobs[i], jobs[other] = jobs[other], jobs[i]
	}
	return jobs[:windowSize]
}

// listOffers finds the groups of the pool that no shorter group outweighs.
func (e *ejector) listOffers() {
	e.offers = append(e.offers[:0], group{})
	for i, job := range slices.Backward(e.window(e.pool)) {
		merged, without := e.spare[:0], e.offers
		keep := func(g group) {
			if len(merged) == 0 || g.weight > merged[len(merged)-1].weight {
				merged = append(merged, g)
			}
		}
		for _, g := range e.offers {
			if int(g.size) == len(g.indices) {
				continue
			}
			if g = e.with(g, i, job); g.duration > e.capacity {
				break
			}
			for ; len(without) > 0 && without[0].duration <= g.duration; without = without[1:] {
				keep(without[0])
			}
			keep(g)
		}
		for _, g := range without {
			keep(g)
		}
		e.offers, e.spare = merged, e.offers
		e.meter.Spend(20 + 12*int64(len(merged)))
	}
}

func (e *ejector) with(g group, index int, job int32) group {
	g.duration += e.Durations[job]
	g.weight += e.weights[job]
	g.indices[g.size] = int16(index)
	g.size++
	return g
}

// swap makes the move that adds most weight to a machine, if any adds some.
func (e *ejector) swap(machine int) bool {
	jobs, free := e.window(machine), e.capacity-e.loads[machine]
	var out, in group
	heaviest, gain := e.offers[len(e.offers)-1].weight, 1e-9*e.offers[len(e.offers)-1].weight
	tries := 0
	// try reports whether a larger group might still be worth pushing out.
	try := func(g group) bool {
		if g.weight+gain >= heaviest {
			return false
		}
		tries++
		if offer := e.bestOffer(free + g.duration); offer.weight-g.weight > gain {
			out, in, gain = g, *offer, offer.weight-g.weight
		}
		return true
	}
	try(group{})
	for i := range jobs {
		one := e.with(group{}, i, jobs[i])
		if !try(one) {
			continue
		}
		for j := range i {
			two := e.with(one, j, jobs[j])
			if !try(two) {
				continue
			}
			for k := range j {
				try(e.with(two, k, jobs[k]))
			}
		}
	}
	e.meter.Spend(int64(25*tries + 10*len(jobs)))
	if in.size == 0 {
		return false
	}
	e.move(out, machine, e.pool)
	e.move(in, e.pool, machine)
	return true
}

// bestOffer returns the heaviest group of the pool that fits within free.
func (e *ejector) bestOffer(free int64) *group {
	low := 0
	for n := len(e.offers); n > 1; n -= n / 2 {
		low += n / 2 &^ int((free-e.offers[low+n/2].duration)>>63)
	}
	return &e.offers[low]
}

func (e *ejector) move(g group, from, to int) {
	for _, index := range g.indices[:g.size] {
		e.add(to, e.remove(from, int(index)))
	}
}
