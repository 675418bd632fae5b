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
	windowSize    = 10  // the most jobs of a machine that one move looks at
	maxCandidates = 176 // the groups that those jobs can form

	growthRate = 1.0 / 700 // of a weight in one step at most, relative to the median duration

	firstRoundWork       = 10 * model.Megastep
	firstRoundWorkPerJob = 10 * model.Kilostep
	phaseWorkPerMachine  = 300 * model.Kilostep // in the first phase; later ones get multiples
)

// group is up to three jobs of one machine or of the pool, by index in decreasing order.
type group struct {
	duration int64
	weight   float64
	indices  [3]int16
	size     int16
}

type ejector struct {
	partition
	pool       int // the last machine
	capacity   int64
	meter      *model.Meter
	random     *rand.Rand
	weights    []float64
	candidates []group // from the pool; each is longer and heavier than the one before
	spare      []group
}

// Eject aims ever longer searches at the lower bound, and shorter ones at capacities above it, until
// the bounds meet or the meter stops.
func Eject(m *model.Meter, bounds model.Bounds, r *rand.Rand) {
	search := ejection(bounds, r)
	work := firstRoundWork + int64(len(bounds.Durations))*firstRoundWorkPerJob
	for ; bounds.Open() && m.Running(); work += work / 2 {
		bounds.Decide(m.Within(work), search, bounds.Lower(), "ejection")
		for low := bounds.Lower() + 1; low < bounds.Upper() && m.Running(); low = max(low, bounds.Lower()) {
			capacity := (low + bounds.Upper()) / 2
			if bounds.Decide(m.Within(work/8), search, capacity, "ejection") != model.Fits {
				low = capacity + 1 + (bounds.Upper()-capacity)/2
			}
		}
	}
}

// ejection returns the search as a decider that never refutes. It starts from the best schedule, or
// from LPT on the core of the problem if there is one.
func ejection(bounds model.Bounds, r *rand.Rand) model.Decider {
	return func(m *model.Meter, capacity int64) (model.Assignment, model.Verdict) {
		if !m.Spend(40 * int64(len(bounds.Durations))) {
			return nil, model.Unknown
		}
		p := bounds.Relevant(capacity)
		if core, ok := p.Core(capacity, false); ok {
			if a := Repair(m, r, core.Problem, core.Extend(nil), capacity, nil); a != nil {
				return bounds.Extend(core.Whole(a)), model.Fits
			}
		} else if a := Repair(m, r, p, bounds.Best()[:len(p.Durations)], capacity, nil); a != nil {
			return bounds.Extend(a), model.Fits
		}
		return nil, model.Unknown
	}
}

// Repair turns an assignment into one within the capacity, or returns nil when the meter stops. The
// initial weights of the jobs are in units of time. If they are nil, the durations take their place.
func Repair(m *model.Meter, r *rand.Rand, p *model.Problem, a model.Assignment, capacity int64, initialWeights []float64) model.Assignment {
	e := ejector{partition: newPartition(p, a), pool: p.Machines - 1, capacity: capacity, random: r, weights: make([]float64, len(a))}
	e.candidates, e.spare = make([]group, 0, maxCandidates), make([]group, 0, maxCandidates)
	for machine := range e.pool {
		for e.loads[machine] > capacity {
			e.add(e.pool, e.remove(machine, len(e.jobs[machine])-1))
		}
	}
	for phase := 0; e.loads[e.pool] > capacity; phase++ {
		if !m.Running() {
			return nil
		}
		e.meter = m.Within(int64(phase+1) * int64(p.Machines) * phaseWorkPerMachine)
		for job, d := range p.Durations {
			e.weights[job] = float64(d)
		}
		copy(e.weights, initialWeights)
		e.search(growthRate * float64(p.Durations[len(a)/2]))
	}
	return e.assignment()
}

// search goes round the machines until the pool fits on one.
func (e *ejector) search(growth float64) {
	e.listCandidates()
	for machine, idle := 0, 0; e.loads[e.pool] > e.capacity && e.meter.Spend(10); machine = (machine + 1) % e.pool {
		if !e.swap(machine) {
			idle++
			if idle < e.pool {
				continue
			}
			for _, job := range e.window(e.pool) {
				e.weights[job] += growth * e.random.Float64()
			}
		}
		idle = 0
		e.listCandidates()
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

// listCandidates finds the groups of the pool that no shorter group outweighs.
func (e *ejector) listCandidates() {
	e.candidates = append(e.candidates[:0], group{})
	for i, job := range slices.Backward(e.window(e.pool)) {
		merged, without := e.spare[:0], e.candidates
		keep := func(g group) {
			if len(merged) == 0 || g.weight > merged[len(merged)-1].weight {
				merged = append(merged, g)
			}
		}
		for _, g := range e.candidates {
			if int(g.size) == len(g.indices) {
				continue
			}
			g = e.with(g, i, job)
			if g.duration > e.capacity {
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
		e.candidates, e.spare = merged, e.candidates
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
	heaviest, gain := e.candidates[len(e.candidates)-1].weight, 1e-9*e.candidates[len(e.candidates)-1].weight
	tries := 0
	// try reports whether a larger group might still be worth pushing out.
	try := func(g group) bool {
		if g.weight+gain >= heaviest {
			return false
		}
		tries++
		if candidate := e.bestCandidate(free + g.duration); candidate.weight-g.weight > gain {
			out, in, gain = g, *candidate, candidate.weight-g.weight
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

// bestCandidate returns the heaviest group of the pool that fits within free.
func (e *ejector) bestCandidate(free int64) *group {
	low := 0
	for n := len(e.candidates); n > 1; n -= n / 2 {
		low += n / 2 &^ int((free-e.candidates[low+n/2].duration)>>63)
	}
	return &e.candidates[low]
}

func (e *ejector) move(g group, from, to int) {
	for _, index := range g.indices[:g.size] {
		e.add(to, e.remove(from, int(index)))
	}
}
