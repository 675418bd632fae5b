package pattern

import (
	"math"
	"slices"
)

// Prices value the jobs so that no machine can run more than a known worth. They hold for the jobs
// that they were found for, and for whatever is left of those after some machines are filled.
type Prices struct {
	byRow   []int64
	dearest int64
}

// Prices returns those of the last solve. They are valid until the next, unless cloned.
func (r *Relaxation) Prices() Prices { return Prices{r.price, r.dearest} }

// Clone returns a copy that later solves leave alone.
func (p Prices) Clone() Prices { return Prices{slices.Clone(p.byRow), p.dearest} }

// Worth returns the worth of a piece that takes from a row and leaves a rest.
func (p Prices) Worth(row int, rest int64) int64 {
	if rest == 0 {
		return p.byRow[row]
	}
	return p.byRow[row] - p.byRow[RestRow(rest)]
}

// Needed returns the worth that one of the machines must run for the others to manage the remainder.
func (p Prices) Needed(demand []int, machines int) int64 {
	var total int64
	for row, count := range demand {
		total += int64(count) * p.byRow[row]
	}
	others := int64(machines - 1)
	if others > 0 && p.dearest > math.MaxInt64/2/others {
		return math.MinInt64 / 2
	}
	return total - others*p.dearest
}

// Reach bounds the worth that fits in each room up to the makespan, for a machine that finishes
// only jobs in demand: with all kinds of piece, and with cuts alone.
func (r *Relaxation) Reach(p Prices, demand []int, cutting bool) (all, cuts []int64) {
	best := make([]int64, r.makespan+1) // by length
	for row, length := range r.length {
		if !cutting || demand[row] == 0 && row >= r.rests {
			continue
		}
		for l := r.k; l < length; l++ {
			best[l] = max(best[l], p.Worth(row, length-l))
		}
	}
	cuts = unboundedKnapsack(best)
	for row, length := range r.length {
		if demand[row] > 0 {
			best[length] = max(best[length], p.byRow[row])
		}
	}
	return unboundedKnapsack(best), cuts
}

func unboundedKnapsack(worth []int64) []int64 {
	table := make([]int64, len(worth))
	for length, w := range worth {
		if w <= table[length] {
			continue
		}
		for room := length; room < len(table); room++ {
			table[room] = max(table[room], table[room-length]+w)
		}
	}
	return table
}
