package boundaries

// Few preemptions. Jackson's rule interrupts an operation whenever a more urgent one is ready. Here
// it does so only if finishing first would make another miss its deadline. Deadlines can be stricter
// than they need be, so each interruption that remains is then put to the test: the shop is
// dispatched again with that operation kept whole, and the result is taken if it has fewer pieces
// and is no longer. (The fewest possible pieces are as hard to find as the job shop without preemption.)

import (
	"cmp"
	"slices"
)

const (
	// lookahead is how many more urgent operations are examined before a preemption is taken to be
	// needed. It keeps the time linear on machines with very many operations.
	lookahead = 256
	trialWork = 1 << 17 // operations that are dispatched in all to test preemptions
)

// draft is a forward pass with its pieces.
type draft struct {
	horizon    int64 // an operation's deadline is its priority plus this
	whole      []bool
	byDeadline [][]int // the operations of each machine
	done       []int   // by machine: how many of the first in byDeadline are known to have ended

	runs     []run
	ends     []int64
	makespan int64
}

type run struct {
	op         int
	start, end int64
}

// leastCut returns the best draft for priorities under which the horizon can be met.
func (d *Dispatcher) leastCut(priority []int64, horizon int64) draft {
	best := draft{horizon: horizon, whole: make([]bool, len(priority))}
	for _, ops := range d.shop.Machines {
		sorted := slices.Clone(ops)
		slices.SortFunc(sorted, func(a, b int) int { return cmp.Compare(priority[a], priority[b]) })
		best.byDeadline = append(best.byDeadline, sorted)
	}
	best = d.redraft(best, priority)
	for work, tested := 2*len(priority), 0; tested < len(best.runs) && work < trialWork; {
		r := best.runs[tested]
		if tested++; r.end == best.ends[r.op] {
			continue
		}
		best.whole[r.op], work = true, work+len(priority)
		if trial := d.redraft(best, priority); trial.makespan <= best.makespan && len(trial.runs) < len(best.runs) {
			best, tested = trial, 0
		} else {
			best.whole[r.op] = false
		}
	}
	return best
}

// redraft returns a copy of the draft with the pieces of a new pass.
func (d *Dispatcher) redraft(next draft, priority []int64) draft {
	next.runs, next.done = make([]run, 0, max(len(next.runs), len(priority))), make([]int, len(d.machines))
	d.draft = &next
	next.makespan = d.pass(priority, 1)
	next.ends, d.draft = slices.Clone(d.ends), nil
	return next
}

// mayFinish reports whether a running operation may keep its machine until its end: the more urgent
// work, whether ready or not, must still meet its deadlines afterwards. Spans that begin later hold
// only operations that are not ready yet, and these fit as they did before.
func (d *Dispatcher) mayFinish(op int, end int64) bool {
	t, m := d.draft, d.shop.Ops[op].Machine
	if t.whole[op] {
		return true
	}
	for d.left[t.byDeadline[m][t.done[m]]] == 0 {
		t.done[m]++
	}
	pending := t.byDeadline[m][t.done[m]:]
	for _, i := range pending[:min(len(pending), lookahead)] {
		if d.priority[i] >= d.priority[op] {
			return true
		}
		if end += d.left[i]; d.left[i] > 0 && end > t.horizon+d.priority[i] {
			return false
		}
	}
	return false
}
